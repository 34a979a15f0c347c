package dev.baton.internal.limit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * What clients that send or read slowly may hold of one instance.
 *
 * @param minRate Bytes a second that a client must send or read while the server waits for it.
 * @param grace Time for which a client may fall behind that rate before it is cut off.
 * @param connections Most connections for which the server waits at once. Beyond that the slowest are cut off. By default
 *     one for each 768 KB of heap, and at most 1000.
 * @param disk Most space for temporary files that hold large bodies and answers.
 */
@ConfigurationProperties("baton.slow-clients")
public record SlowClientSettings(
        @DefaultValue("1KB") DataSize minRate,
        @DefaultValue("15s") Duration grace,
        @Nullable Integer connections,
        @DefaultValue("1GB") DataSize disk) {
    // An eighth of the heap, at the 96 KB of buffers that the container keeps for a request.
    private static final int HEAP_PER_CONNECTION = 768 << 10;

    public SlowClientSettings {
        if (minRate.toBytes() < 1 || (connections != null && connections < 1) || disk.toBytes() < 1) {
            throw new IllegalArgumentException("baton.slow-clients.min-rate, connections and disk must be at least 1");
        }
        if (grace.toSeconds() < 1 || grace.toDays() > 365) {
            throw new IllegalArgumentException("baton.slow-clients.grace must be from 1s to 365d");
        }
    }

    public int mostConnections() {
        return connections != null ? connections : (int) Math.min(1000, ByteBudget.HEAP / HEAP_PER_CONNECTION);
    }
}
