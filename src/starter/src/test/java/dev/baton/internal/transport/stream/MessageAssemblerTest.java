package dev.baton.internal.transport.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessageAssemblerTest {
    @Test
    void socketsShareABudgetThatDropsTheOldestUnfinishedMessage() throws Exception {
        MessageAssembler.Budget budget = new MessageAssembler.Budget(10);
        List<Integer> evicted = new ArrayList<>();
        List<MessageAssembler> assemblers = IntStream.range(0, 17)
                .mapToObj(i -> new MessageAssembler(budget, () -> evicted.add(i)))
                .toList();
        for (MessageAssembler assembler : assemblers.subList(0, 16)) {
            assertThat(assembler.take("0123456789", false)).isNull();
        }
        assertThat(evicted).isEmpty();
        assertThat(assemblers.get(16).take("a", false)).isNull();
        assertThat(evicted).containsExactly(0);
        assertThat(assemblers.get(0).take("", true)).isNull();
        assertThat(assemblers.get(16).take("b", true)).isEqualTo("ab");
        assertThatThrownBy(() -> assemblers.get(2).take("a", true)).hasMessageContaining("at most 10 characters");
        assertThat(assemblers.get(1).take("", true)).isEqualTo("0123456789");
        assemblers.forEach(MessageAssembler::close);
        assertThat(budget.used()).isZero();
    }
}
