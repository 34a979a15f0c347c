package dev.baton.graphql;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Lets a warning through once a second. In an outage, every field of every request would repeat it. */
final class LogThrottle {
    private final AtomicLong lastSecond = new AtomicLong(Long.MIN_VALUE);

    boolean tryAcquire() {
        long second = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        return lastSecond.getAndSet(second) != second;
    }
}
