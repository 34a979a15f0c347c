package dev.baton.internal.limit;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * What subscribers may hold of one instance.
 *
 * @param perConnection Most subscriptions on one WebSocket.
 * @param perCaller Most subscriptions of one token subject or, with no token, one address.
 * @param buffer Most unsent text for one connection. A consumer that falls further behind is closed.
 * @param size Most estimated memory for one subscription: its document, plan and variables.
 * @param memory Most estimated memory for all connections and subscriptions. By default three eighths of the heap.
 */
@ConfigurationProperties("baton.subscriptions")
public record SubscriptionLimits(
        @DefaultValue("100") int perConnection,
        @DefaultValue("200") int perCaller,
        @DefaultValue("1MB") DataSize buffer,
        @DefaultValue("1MB") DataSize size,
        @Nullable DataSize memory) {
    public SubscriptionLimits {
        if (perConnection < 1
                || perCaller < 1
                || buffer.toBytes() < 1
                || size.toBytes() < 1
                || (memory != null && memory.toBytes() < 1)) {
            throw new IllegalArgumentException(
                    "baton.subscriptions.per-connection, per-caller, buffer, size and memory must be at least 1");
        }
    }

    public long mostBytes() {
        return memory != null ? memory.toBytes() : ByteBudget.HEAP / 8 * 3;
    }
}
