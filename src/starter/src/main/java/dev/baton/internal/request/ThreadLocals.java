package dev.baton.internal.request;

import graphql.GraphQLContext;
import io.micrometer.context.ContextSnapshot;
import io.micrometer.context.ContextSnapshotFactory;
import io.micrometer.observation.contextpropagation.ObservationThreadLocalAccessor;
import java.util.Objects;

/** Carries an operation's security context, and whatever else is registered with Micrometer, to other threads. */
public final class ThreadLocals {
    // Spans take their parent from the operation's trace, and must not be attached to an HTTP request that has ended.
    private static final ContextSnapshotFactory SNAPSHOTS = ContextSnapshotFactory.builder()
            .captureKeyPredicate(key -> !ObservationThreadLocalAccessor.KEY.equals(key))
            .build();

    private ThreadLocals() {}

    /**
     * Notes this thread's values, which Spring then restores around each fetcher. It would note them itself, but DGS
     * blocks inside the chain of interceptors and so drops them.
     */
    public static void capture(GraphQLContext operation) {
        ContextSnapshot snapshot = SNAPSHOTS.captureAll();
        snapshot.updateContext(operation).put(ThreadLocals.class, snapshot);
    }

    /** For a team's code that Baton calls after its fetcher has returned. */
    public static ContextSnapshot.Scope restore(GraphQLContext operation) {
        return Objects.requireNonNull(operation.<ContextSnapshot>get(ThreadLocals.class))
                .setThreadLocals();
    }
}
