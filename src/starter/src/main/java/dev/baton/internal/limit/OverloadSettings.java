package dev.baton.internal.limit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * How much work one instance takes on.
 *
 * @param running Most operations that run at once. By default 16 for each core, from 32 to 100, and down to 2 for
 *     each core while the queue is long and the processors are saturated.
 * @param waiting Most operations that wait to run. Each holds one of the server's threads.
 * @param patience Longest time that an operation waits.
 * @param memory Estimated memory that running operations may take together. By default a quarter of the heap.
 */
@ConfigurationProperties("baton.overload")
public record OverloadSettings(
        @Nullable Integer running,
        @DefaultValue("256") int waiting,
        @DefaultValue("5s") Duration patience,
        @Nullable DataSize memory) {
    public OverloadSettings {
        if ((running != null && running < 1) || (memory != null && memory.toBytes() < 1)) {
            throw new IllegalArgumentException("baton.overload.running and memory must be at least 1");
        }
        if (waiting < 0 || patience.isNegative()) {
            throw new IllegalArgumentException("baton.overload.waiting and patience must not be negative");
        }
    }

    int mostRunning() {
        return running != null
                ? running
                : Math.min(100, Math.max(32, 16 * Runtime.getRuntime().availableProcessors()));
    }

    int leastRunning() {
        return running != null
                ? running
                : Math.min(mostRunning(), 2 * Runtime.getRuntime().availableProcessors());
    }

    long mostBytes() {
        return memory != null ? memory.toBytes() : ByteBudget.HEAP / 4;
    }
}
