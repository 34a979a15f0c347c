package dev.baton.graphql;

import org.jspecify.annotations.Nullable;

/** A fetcher whose value follows from its source alone, with no effect, so that it can be read outside the engine. */
interface Plain {
    /** What {@link #read} answers for a source that only the engine's full call can serve. */
    Object UNKNOWN = new Object();

    @Nullable
    Object read(Object source);

    /** Whether this fetcher is such a one after all. */
    default boolean pure() {
        return true;
    }
}
