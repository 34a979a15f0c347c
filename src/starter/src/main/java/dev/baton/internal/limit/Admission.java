package dev.baton.internal.limit;

import graphql.GraphQLContext;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Admission control: a fixed number of operations run and a fixed number wait, in the order of their arrival, and the rest are refused at once. So the
 * server keeps threads with which to refuse, and to answer for its health.
 */
public final class Admission {
    /** Few enough texts up to this length can be present that they need no counting. */
    private static final int SMALL_TEXT = 32 << 10;

    private static final String BUSY = "The server has too many requests.";

    // The same holds for operations that need no more memory than this.
    private static final int SMALL_WORK = 256 << 10;

    // What a character of JSON can become once it is parsed and coerced, as in [{},{},...].
    private static final int BYTES_PER_CHARACTER = 40;

    private final OverloadSettings settings;
    private final int mostRunning;
    private final AdaptiveConcurrencyLimit concurrency;
    private final AtomicInteger present = new AtomicInteger();
    private final ByteBudget texts = new ByteBudget(ByteBudget.HEAP / 16);
    private final WorkingMemory memory;

    public Admission(OverloadSettings settings) {
        this.settings = settings;
        this.mostRunning = settings.mostRunning();
        this.concurrency = new AdaptiveConcurrencyLimit(
                settings.leastRunning(), mostRunning, AdaptiveConcurrencyLimit::systemLoad);
        this.memory = new WorkingMemory(settings.mostBytes());
    }

    /** Takes in a request that has arrived whole, and keeps a text of this length in memory. It never waits. */
    public Permit arrive(long length) {
        int count = present.incrementAndGet();
        Permit permit = new Permit();
        try {
            adapt(count);
            if (count > (long) mostRunning + settings.waiting()) {
                throw RetryLater.overloaded(BUSY);
            }
            permit.receive(length);
            return permit;
        } catch (RuntimeException refused) {
            permit.close();
            throw refused;
        }
    }

    public int running() {
        return concurrency.taken();
    }

    public int waiting() {
        return Math.max(0, present.get() - running());
    }

    /** The estimated bytes of the large operations that are running. */
    public long reserved() {
        return memory.used();
    }

    private void adapt(int count) {
        concurrency.adapt(count, count > mostRunning + settings.waiting() / 4L, System.nanoTime());
    }

    /** One operation's right to wait, to run and to use memory. It ends before the answer is sent. */
    public final class Permit implements AutoCloseable {
        /** The name of the request attribute that holds it. */
        public static final String ATTRIBUTE = "dev.baton.permit";

        private long text;
        private long patience = settings.patience().toNanos();
        private long estimated;
        private long counted;
        private long held;
        private boolean inMemory;
        private boolean started;
        private volatile boolean closed;

        private Permit() {}

        private void receive(long length) {
            if (length > SMALL_TEXT) {
                if (!texts.take(length)) {
                    throw RetryLater.overloaded("The server is receiving too many large requests.");
                }
                text += length;
            }
        }

        /** Waits until the operation may run, and for the memory to parse a text of this length. */
        public void start(long length) {
            long since = System.nanoTime();
            try {
                started = concurrency.take(patience);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
            if (!started) {
                throw RetryLater.overloaded(BUSY);
            }
            patience -= System.nanoTime() - since;
            reserve(BYTES_PER_CHARACTER * length);
        }

        /** Adds to the estimate of the operation's memory, and waits until that much is free. */
        public synchronized void reserve(long bytes) {
            estimated += bytes;
            resize();
        }

        /** Sets what the operation has read from the database, which replaces the estimate once it is larger. */
        synchronized void count(long bytes) {
            counted = bytes;
            resize();
        }

        boolean closed() {
            return closed;
        }

        private void resize() {
            long needed = Math.max(estimated, counted);
            if (closed || needed == held || (needed <= SMALL_WORK && !inMemory)) {
                return;
            }
            inMemory = true;
            if (!memory.resize(this, needed, 0) && !awaitMemory(needed)) {
                throw RetryLater.overloaded("The server has too many large requests.");
            }
            held = needed;
        }

        /** Another operation can run instead meanwhile. It does not queue again, as it may hold memory. */
        private boolean awaitMemory(long needed) {
            long since = System.nanoTime();
            concurrency.giveBack();
            try {
                return memory.resize(this, needed, patience);
            } finally {
                concurrency.force();
                patience -= System.nanoTime() - since;
            }
        }

        @Override
        public synchronized void close() {
            if (closed) {
                return;
            }
            closed = true;
            if (inMemory) {
                memory.leave(this);
            }
            if (text > 0) {
                texts.giveBack(text);
            }
            if (started) {
                concurrency.giveBack();
            }
            adapt(present.decrementAndGet());
        }
    }

    /** Reserves memory for the operation of this context, if it came through admission. */
    public static void reserve(GraphQLContext context, long bytes) {
        Permit permit = context.get(Permit.class);
        if (permit != null) {
            permit.reserve(bytes);
        }
    }
}
