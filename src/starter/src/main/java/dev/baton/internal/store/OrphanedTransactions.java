package dev.baton.internal.store;

import com.mongodb.MongoException;
import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoDatabase;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bson.BsonArray;
import org.bson.BsonDocument;

/**
 * Aborts the transactions that lost their connection, once the database is back. The driver's own abort would block the
 * caller for a second time limit and then give up, and MongoDB would keep the rows locked for a minute or more.
 */
final class OrphanedTransactions {
    private static final int ATTEMPT_SECONDS = 2;
    private static final int PAUSE_MILLIS = 100;

    private final MongoDatabase database;
    // No transaction starts during an outage, so the queue holds at most those that were running.
    private final Executor thread =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread daemon = new Thread(task, "baton-strays");
                daemon.setDaemon(true);
                return daemon;
            });

    OrphanedTransactions(MongoDatabase database) {
        this.database = database.withTimeout(ATTEMPT_SECONDS, TimeUnit.SECONDS);
    }

    /** Takes the session over, and closes it. */
    void end(ClientSession session) {
        thread.execute(() -> {
            try (session) {
                session.getServerSession().markDirty();
                BsonArray ids = new BsonArray(List.of(session.getServerSession().getIdentifier()));
                while (!reaches(new BsonDocument("killSessions", ids))) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
                }
            } catch (IllegalStateException clientClosed) {
                // The application is stopping, and MongoDB ends the transaction in its own time.
            }
        });
    }

    /** If the command is refused, closing the session still sends an abort. */
    private boolean reaches(BsonDocument command) {
        try {
            database.runCommand(command, BsonDocument.class);
            return true;
        } catch (MongoException failure) {
            return !Failures.isOutage(failure);
        }
    }
}
