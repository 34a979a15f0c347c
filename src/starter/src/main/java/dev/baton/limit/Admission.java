package dev.baton.limit;

import graphql.GraphQLContext;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Lets so many operations run and so many wait, in the order of their arrival, and refuses the rest at once. So the
 * server keeps threads with which to refuse, and to answer for its health.
 */
public final class Admission {
    /** Few enough texts up to this length can be present that they need no counting. */
    public static final int SMALL_TEXT = 32 << 10;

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

    /** Takes in a request whose text is so long, and may still have to be read. It never waits. */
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

    /** One operation's stay, until its answer is written. One thread at a time uses it. */
    public final class Turn implements AutoCloseable {
        /** The name of the request attribute that holds it. */
        public static final String ATTRIBUTE = "dev.baton.turn";

        private long text;
        private long deadline;
        private long needed;
        private long held;
        private boolean started;
        private volatile boolean closed;

        private Turn() {}

        /** Makes room for a text that has turned out to be up to so long. */
        public void receive(long length) {
            if (length > SMALL_TEXT) {
                if (!texts.take(length)) {
                    throw RetryLater.overloaded("The server is receiving too many large requests.");
                }
                text += length;
            }
        }

        /** Waits for a place, and for the memory to parse a text of this length. */
        public void start(long length) {
            long patience = settings.patience().toNanos();
            deadline = System.nanoTime() + patience;
            try {
                started = places.take(patience);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
            if (!started) {
                throw RetryLater.overloaded(BUSY);
            }
            reserve(BYTES_PER_CHARACTER * length);
        }

        /** Waits until so many more bytes are free, for as long as the turn's patience lasts. */
        public void reserve(long bytes) {
            needed += bytes;
            if (needed > SMALL_WORK && !closed) {
                if (!memory.take(this, needed - held, deadline)) {
                    throw RetryLater.overloaded("The server has too many large requests.");
                }
                held = needed;
            }
        }

        @Override
        public void close() {
            if (closed) {
                return;
            }
            closed = true;
            if (needed > SMALL_WORK) {
                memory.leave(this, held);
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
