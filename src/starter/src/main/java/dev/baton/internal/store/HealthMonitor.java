package dev.baton.internal.store;

import com.mongodb.MongoTimeoutException;
import com.mongodb.client.MongoDatabase;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Monitors whether the database answers, so that requests can fail at once in an outage. Otherwise each would hold a
 * thread for its whole time limit, until none was left for a liveness probe. The driver's own monitor takes up to 20
 * seconds to notice a frozen server.
 */
public final class HealthMonitor implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(HealthMonitor.class);
    private static final BsonDocument PING = new BsonDocument("ping", new BsonInt32(1));
    private static final int PING_SECONDS = 2;
    private static final int CALM_PAUSE_MILLIS = 1000;
    private static final int ANXIOUS_PAUSE_MILLIS = 100;

    private final MongoDatabase database;
    private volatile long heardAt = System.nanoTime();
    private volatile boolean down;
    private volatile @Nullable Thread watching;

    HealthMonitor(MongoDatabase database) {
        this.database = database.withTimeout(PING_SECONDS, TimeUnit.SECONDS);
    }

    /** From now on, the database counts as down once it has answered nothing for this long. */
    public void watch(Duration patience) {
        Thread thread = new Thread(() -> monitor(patience), "baton-pulse");
        thread.setDaemon(true);
        watching = thread;
        thread.start();
    }

    public boolean down() {
        return down;
    }

    @Override
    public void close() {
        Thread thread = watching;
        watching = null;
        if (thread != null) {
            thread.interrupt();
        }
    }

    void requireUp() {
        if (down) {
            throw new MongoTimeoutException("MongoDB has stopped answering, so no command was sent");
        }
    }

    /**
     * Records that some other command was answered. A ping that only waits behind a busy pool is then not taken for an
     * outage.
     */
    void recordAnswer() {
        heardAt = System.nanoTime();
    }

    private void monitor(Duration patience) {
        int missed = 0;
        try {
            while (watching != null) {
                RuntimeException failure = ping();
                missed = failure == null ? 0 : missed + 1;
                // One missed ping may be caused by a pause of this process.
                boolean silent = missed > 1 && System.nanoTime() - heardAt >= patience.toNanos();
                if (silent && !down) {
                    log.warn(
                            "MongoDB does not answer, so requests are refused until it does: {}",
                            String.valueOf(failure));
                } else if (down && !silent) {
                    log.info("MongoDB answers again");
                }
                down = silent;
                Thread.sleep(missed == 0 ? CALM_PAUSE_MILLIS : ANXIOUS_PAUSE_MILLIS);
            }
        } catch (InterruptedException closed) {
            // The thread's work is over.
        }
    }

    private @Nullable RuntimeException ping() {
        try {
            database.runCommand(PING, BsonDocument.class);
            recordAnswer();
            return null;
        } catch (RuntimeException failure) {
            return failure;
        }
    }
}
