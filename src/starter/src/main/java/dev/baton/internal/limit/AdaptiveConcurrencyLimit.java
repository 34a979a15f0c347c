package dev.baton.internal.limit;

import java.lang.management.ManagementFactory;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/**
 * Limits how many operations run at once. The container accepts every connection on one thread, which gets no more of a busy
 * processor than any other: beside dozens of operations it falls seconds behind, and so do refusals and health. So while
 * the queue is long and the processors are saturated, fewer run. Operations that mostly wait keep the full limit.
 */
final class AdaptiveConcurrencyLimit {
    private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);
    private static final double SATURATED = 0.95;
    private static final double SPARE = 0.85;

    private final int least;
    private final int most;
    private final DoubleSupplier processorLoad;
    private final Permits permits;
    private volatile int limit;
    private volatile long nextCheck = System.nanoTime();

    /** {@code processorLoad} is from 0 to 1, since it was last asked; negative when it is not known. */
    AdaptiveConcurrencyLimit(int least, int most, DoubleSupplier processorLoad) {
        this.least = least;
        this.most = most;
        this.processorLoad = processorLoad;
        this.permits = new Permits(most);
        this.limit = most;
    }

    /** That of the machine or container, as the database may share it. */
    static double systemLoad() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean system
                ? system.getCpuLoad()
                : -1;
    }

    boolean take(long nanos) throws InterruptedException {
        return permits.tryAcquire(nanos, TimeUnit.NANOSECONDS);
    }

    /** Counts one more as running at once, over the limit if need be. */
    void force() {
        permits.change(-1);
    }

    void giveBack() {
        permits.release();
    }

    synchronized int taken() {
        return limit - permits.availablePermits();
    }

    /** Costs two reads unless the queue is long, or has been. */
    void adapt(int present, boolean crowded, long now) {
        if (least < most && (crowded || limit < most) && (now - nextCheck >= 0 || present <= limit)) {
            adjust(present, crowded, now);
        }
    }

    private synchronized void adjust(int present, boolean crowded, long now) {
        int next = limit;
        if (present <= limit) {
            next = most;
        } else if (now - nextCheck >= 0) {
            nextCheck = now + INTERVAL;
            double load = processorLoad.getAsDouble();
            if (load < SPARE) {
                next = Math.min(most, limit + 1 + limit / 4);
            } else if (load > SATURATED && crowded) {
                next = Math.max(least, limit / 2);
            }
        }
        permits.change(next - limit);
        limit = next;
    }

    private static final class Permits extends Semaphore {
        private static final long serialVersionUID = 1L;

        Permits(int count) {
            super(count, true);
        }

        void change(int by) {
            if (by < 0) {
                reducePermits(-by);
            } else {
                release(by);
            }
        }
    }
}
