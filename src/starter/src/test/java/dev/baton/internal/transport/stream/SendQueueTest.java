package dev.baton.internal.transport.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.limit.ByteBudget;
import org.junit.jupiter.api.Test;

class SendQueueTest {
    @Test
    void slowConnectionsShareAnAllowanceThatAShortMessageDoesNotNeed() {
        ByteBudget shared = new ByteBudget(100_000);
        SendQueue slow = new SendQueue(1 << 20, shared, () -> {});
        SendQueue healthy = new SendQueue(1 << 20, shared, () -> {});
        String message = "x".repeat(60_000);
        assertThat(slow.offer(message)).isTrue();
        assertThat(slow.offer(message)).isTrue();
        assertThat(slow.poll()).isEqualTo(message);
        assertThat(healthy.offer("short")).isTrue();
        assertThat(slow.offer(message)).isFalse();
        assertThat(healthy.poll()).isEqualTo("short");
        assertThat(healthy.poll()).isNull();
        assertThat(shared.used()).isZero();
    }
}
