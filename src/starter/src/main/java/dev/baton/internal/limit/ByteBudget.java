package dev.baton.internal.limit;

import java.util.concurrent.atomic.AtomicLong;

/** Bytes that many holders share, and for which nobody waits. The last one in may go over, so that any size can fit. */
public final class ByteBudget {
    /** The most that the heap may grow to, of which the default budgets are shares. */
    public static final long HEAP = Runtime.getRuntime().maxMemory();

    private final long capacity;
    private final AtomicLong used = new AtomicLong();

    public ByteBudget(long capacity) {
        this.capacity = capacity;
    }

    /** Takes the bytes, unless the budget is used up. */
    public boolean take(long bytes) {
        return used.getAndUpdate(now -> now < capacity ? now + bytes : now) < capacity;
    }

    /** Takes the bytes, used up or not. */
    public void force(long bytes) {
        used.addAndGet(bytes);
    }

    public void giveBack(long bytes) {
        used.addAndGet(-bytes);
    }

    public long capacity() {
        return capacity;
    }

    public long used() {
        return used.get();
    }
}
