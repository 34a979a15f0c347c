package dev.baton.observe;

import dev.baton.model.Rule;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.jspecify.annotations.Nullable;

/** What is noted of one operation while it runs. The driver's listener has no other way to it than the thread. */
public final class Trail {
    private static final ThreadLocal<@Nullable Trail> CURRENT = new ThreadLocal<>();
    private static final int MOST_SPANS = 500;

    final long started = System.nanoTime();
    final AtomicInteger commands = new AtomicInteger();
    final AtomicLong commandNanos = new AtomicLong();
    final @Nullable Span span;
    final @Nullable Explanation explanation;
    private final Meters meters;
    private final AtomicInteger spans = new AtomicInteger();

    Trail(Meters meters, @Nullable Span span, @Nullable Explanation explanation) {
        this.meters = meters;
        this.span = span;
        this.explanation = explanation;
    }

    /** That of the operation that this thread works for. */
    public static @Nullable Trail current() {
        return CURRENT.get();
    }

    /** Notes that a row exists, but was answered as missing because its rule did not hold. */
    public static void hid(String type, Rule rule, BsonDocument row) {
        Trail trail = current();
        if (trail != null) {
            trail.meters.denial("hidden", type);
            if (trail.explanation != null) {
                BsonDocument id = new BsonDocument("_id", row.get("_id", BsonNull.VALUE));
                trail.explanation.denial("hidden", type, rule, Map.of("row", Explanation.body(id)));
            }
        }
    }

    /** Has this thread work for the operation, if there is one. */
    public static void follow(@Nullable Trail trail, Runnable work) {
        if (trail == null) {
            work.run();
        } else {
            trail.during(() -> {
                work.run();
                return trail;
            });
        }
    }

    <T> T during(Supplier<T> work) {
        Trail outer = current();
        CURRENT.set(this);
        try (Span.Scope unused = span == null ? null : span.enter()) {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Null when the operation is not traced, or has its fill of spans. */
    @Nullable
    Span child(String name, boolean remote) {
        return span == null || spans.incrementAndGet() > MOST_SPANS ? null : span.child(name, remote);
    }
}
