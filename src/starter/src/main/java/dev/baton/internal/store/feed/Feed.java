package dev.baton.internal.store.feed;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Committed writes, in their order. */
public sealed interface Feed permits StreamFeed, LocalFeed {
    /** The position of the latest write. */
    long now(Duration timeout);

    /** The watched writes after a position that {@link #now} has just given. */
    Reader open(WatchedWrites watched, long after);

    /** For one thread. */
    interface Reader extends AutoCloseable {
        /** The next write, or null after about a second without one. It throws when it cannot go on without a gap. */
        @Nullable
        ChangeEvent next() throws InterruptedException;

        @Override
        void close();
    }
}
