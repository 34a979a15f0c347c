package dev.baton.limit;

import graphql.GraphQLContext;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Lets so many operations run and so many wait, in the order of their arrival, and refuses the rest at once. So the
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
    private final Places places;
    private final AtomicInteger present = new AtomicInteger();
    private final Allowance texts = new Allowance(Allowance.HEAP / 16);
    private final WorkingMemory memory;

    public Admission(OverloadSettings settings) {
        this.settings = settings;
        this.mostRunning = settings.mostRunning();
        this.places = new Places(settings.leastRunning(), mostRunning, Places::systemLoad);
        this.memory = new WorkingMemory(settings.mostBytes());
    }

    /** Takes in a request that has arrived whole, and keeps a text of this length in memory. It never waits. */
    public Turn arrive(long length) {
        int count = present.incrementAndGet();
        Turn turn = new Turn();
        try {
            adapt(count);
            if (count > (long) mostRunning + settings.waiting()) {
                throw RetryLater.overloaded(BUSY);
            }
            turn.receive(length);
            return turn;
        } catch (RuntimeException refused) {
            turn.close();
            throw refused;
        }
    }

    public int running() {
        return places.taken();
    }

    public int waiting() {
        return Math.max(0, present.get() - running());
    }

    /** The estimated bytes of the large operations that are running. */
    public long reserved() {
        return memory.used();
    }

    private void adapt(int count) {
        places.adapt(count, count > mostRunning + settings.waiting() / 4L, System.nanoTime());
    }

    /** One operation's right to wait, to run and to use memory. It ends before the answer is sent. */
    public final class Turn implements AutoCloseable {
        /** The name of the request attribute that holds it. */
        public static final String ATTRIBUTE = "dev.baton.turn";

        private long text;
        private long patience = settings.patience().toNanos();
        private long estimated;
        private long counted;
        private long held;
        private boolean inMemory;
        private boolean started;
        private volatile boolean closed;

        private Turn() {}

        private void receive(long length) {
            if (length > SMALL_TEXT) {
                if (!texts.take(length)) {
                    throw RetryLater.overloaded("The server is receiving too many large requests.");
                }
                text += length;
            }
        }

        /** Waits for a place, and for the memory to parse a text of this length. */
        public void start(long length) {
            long since = System.nanoTime();
            try {
                started = places.take(patience);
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

        /** Another operation can run in its place meanwhile. It does not queue again, as it may hold memory. */
        private boolean awaitMemory(long needed) {
            long since = System.nanoTime();
            places.giveBack();
            try {
                return memory.resize(this, needed, patience);
            } finally {
                places.force();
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
                places.giveBack();
            }
            adapt(present.decrementAndGet());
        }
    }

    /** Reserves memory for the operation of this context, if it came by a transport that takes turns. */
    public static void reserve(GraphQLContext context, long bytes) {
        Turn turn = context.get(Turn.class);
        if (turn != null) {
            turn.reserve(bytes);
        }
    }
}
