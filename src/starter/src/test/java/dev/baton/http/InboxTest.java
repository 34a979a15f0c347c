package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InboxTest {
    @Test
    void socketsShareABudgetThatEndingOrClosingGivesBack() throws Exception {
        AtomicLong unfinished = new AtomicLong();
        List<Inbox> inboxes =
                Stream.generate(() -> new Inbox(10, unfinished)).limit(17).toList();
        for (Inbox inbox : inboxes.subList(0, 16)) {
            assertThat(inbox.take("0123456789", false)).isNull();
        }
        assertThatThrownBy(() -> inboxes.get(16).take("a", false)).hasMessageContaining("too many large messages");
        assertThatThrownBy(() -> inboxes.get(0).take("a", true)).hasMessageContaining("at most 10 characters");
        assertThat(inboxes.get(1).take("", true)).isEqualTo("0123456789");
        inboxes.forEach(Inbox::close);
        assertThat(unfinished).hasValue(0);
    }
}
