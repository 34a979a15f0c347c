package dev.baton.internal.limit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The memory of running operations. They ask in steps, as they learn their size, and so could all wait for one another.
 * The oldest therefore never waits, and the total exceeds the capacity by at most one operation. Operations of an ordinary
 * size have a further quarter of the capacity to themselves, so that they do not wait behind very large ones.
 */
final class WorkingMemory {
    private static final long ORDINARY = 2 << 20;

    private final long capacity;
    private final Map<Object, Long> holders = new LinkedHashMap<>();
    private long used;
    private long usedByOrdinary;

    WorkingMemory(long capacity) {
        this.capacity = capacity;
    }

    /**
     * Makes the holder's share so many bytes, and says no if there is no room for that within {@code nanos}. The holder
     * must leave either way.
     */
    synchronized boolean resize(Object holder, long bytes, long nanos) {
        long held = holders.computeIfAbsent(holder, unused -> 0L);
        long deadline = System.nanoTime() + nanos;
        try {
            while (!fits(holder, held, bytes)) {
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
        holders.put(holder, bytes);
        count(held, bytes);
        return true;
    }

    synchronized void leave(Object holder) {
        Long held = holders.remove(holder);
        if (held != null) {
            count(held, 0);
        }
    }

    private boolean fits(Object holder, long held, long bytes) {
        return bytes <= held
                || used - held + bytes <= capacity
                || (bytes <= ORDINARY && usedByOrdinary - held + bytes <= capacity / 4)
                || holders.keySet().iterator().next().equals(holder);
    }

    private void count(long before, long after) {
        used += after - before;
        usedByOrdinary += (after <= ORDINARY ? after : 0) - (before <= ORDINARY ? before : 0);
        notifyAll();
    }

    synchronized long used() {
        return used;
    }
}
