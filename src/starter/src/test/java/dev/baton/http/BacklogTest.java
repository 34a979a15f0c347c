package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.limit.Allowance;
import org.junit.jupiter.api.Test;

class BacklogTest {
    @Test
    void slowConnectionsShareAnAllowanceThatAShortMessageDoesNotNeed() {
        Allowance shared = new Allowance(100_000);
        Backlog slow = new Backlog(1 << 20, shared, () -> {});
        Backlog healthy = new Backlog(1 << 20, shared, () -> {});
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
