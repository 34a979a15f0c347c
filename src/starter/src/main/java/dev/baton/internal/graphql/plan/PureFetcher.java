package dev.baton.internal.graphql.plan;

import org.jspecify.annotations.Nullable;

/** A fetcher whose value follows from its source alone, with no effect, so that it can be read outside the engine. */
public interface PureFetcher {
    /** What {@link #read} answers for a source that only the engine's full call can serve. */
    Object UNKNOWN = new Object();

    @Nullable
    Object read(Object source);

    /** Whether this instance really has no effect. One that starts loads answers false. */
    default boolean pure() {
        return true;
    }
}
