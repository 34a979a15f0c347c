package dev.baton.internal.observe;

import dev.baton.internal.model.Rule;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of one running operation. It is kept in a thread-local, which is the only way for the driver's
 * listener to find it.
 */
public final class OperationTrace {
    private static final ThreadLocal<@Nullable OperationTrace> CURRENT = new ThreadLocal<>();
    private static final int MOST_SPANS = 500;

    final long started = System.nanoTime();
    final AtomicInteger commands = new AtomicInteger();
    final AtomicLong commandNanos = new AtomicLong();
    final @Nullable Span span;
    final @Nullable Explanation explanation;
    private final Meters meters;
    private final AtomicInteger spans = new AtomicInteger();

    OperationTrace(Meters meters, @Nullable Span span, @Nullable Explanation explanation) {
        this.meters = meters;
        this.span = span;
        this.explanation = explanation;
    }

    /** The trace of the operation that this thread is working for. */
    public static @Nullable OperationTrace current() {
        return CURRENT.get();
    }

    /** Notes that a row exists, but was answered as missing because its rule did not hold. */
    public static void recordHidden(String type, Rule rule, BsonDocument row) {
        OperationTrace trace = current();
        if (trace != null) {
            trace.meters.denial("hidden", type);
            if (trace.explanation != null) {
                BsonDocument id = new BsonDocument("_id", row.get("_id", BsonNull.VALUE));
                trace.explanation.denial("hidden", type, rule, Map.of("row", Explanation.body(id)));
            }
        }
    }

    /** Runs the work with this trace as the thread's current one, if there is a trace. */
    public static void follow(@Nullable OperationTrace trace, Runnable work) {
        if (trace == null) {
            work.run();
        } else {
            trace.during(() -> {
                work.run();
                return trace;
            });
        }
    }

    <T> T during(Supplier<T> work) {
        OperationTrace outer = current();
        CURRENT.set(this);
        try (Span.Scope unused = span == null ? null : span.enter()) {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Null when the operation is not traced, or has reached its limit of spans. */
    @Nullable
    Span child(String name, boolean remote) {
        return span == null || spans.incrementAndGet() > MOST_SPANS ? null : span.child(name, remote);
    }
}
