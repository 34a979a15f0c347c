package dev.baton.limit;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The memory of running operations. They ask in steps, as they learn their size, and so could all wait for one another.
 * The oldest therefore never waits, and the total exceeds the capacity by at most one operation.
 */
final class WorkingMemory {
    private final long capacity;
    private final Set<Object> holders = new LinkedHashSet<>();
    private long used;

    WorkingMemory(long capacity) {
        this.capacity = capacity;
    }

    /** Says no when {@code deadline}, by {@link System#nanoTime}, passes first. The holder must leave either way. */
    synchronized boolean take(Object holder, long bytes, long deadline) {
        holders.add(holder);
        try {
            while (used + bytes > capacity && !holders.iterator().next().equals(holder)) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
        used += bytes;
        return true;
    }

    synchronized void leave(Object holder, long bytes) {
        holders.remove(holder);
        used -= bytes;
        notifyAll();
    }

    synchronized long used() {
        return used;
    }
}
