package dev.baton.internal.graphql.error;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Lets a warning through once a second. In an outage, every field of every request would repeat it. */
public final class LogThrottle {
    private final AtomicLong lastSecond = new AtomicLong(Long.MIN_VALUE);

    public boolean tryAcquire() {
        long second = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        return lastSecond.getAndSet(second) != second;
    }
}
