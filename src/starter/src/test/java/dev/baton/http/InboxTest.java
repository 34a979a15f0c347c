package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InboxTest {
    @Test
    void socketsShareABudgetThatDropsTheOldestUnfinishedMessage() throws Exception {
        Inbox.Budget budget = new Inbox.Budget(10);
        List<Integer> evicted = new ArrayList<>();
        List<Inbox> inboxes = IntStream.range(0, 17)
                .mapToObj(i -> new Inbox(budget, () -> evicted.add(i)))
                .toList();
        for (Inbox inbox : inboxes.subList(0, 16)) {
            assertThat(inbox.take("0123456789", false)).isNull();
        }
        assertThat(evicted).isEmpty();
        assertThat(inboxes.get(16).take("a", false)).isNull();
        assertThat(evicted).containsExactly(0);
        assertThat(inboxes.get(0).take("", true)).isNull();
        assertThat(inboxes.get(16).take("b", true)).isEqualTo("ab");
        assertThatThrownBy(() -> inboxes.get(2).take("a", true)).hasMessageContaining("at most 10 characters");
        assertThat(inboxes.get(1).take("", true)).isEqualTo("0123456789");
        inboxes.forEach(Inbox::close);
        assertThat(budget.used()).isZero();
    }
}
