package dev.baton.internal.store;

import com.mongodb.MongoException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.TransactionOptions;
import com.mongodb.WriteConcern;
import com.mongodb.client.ClientSession;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Spring's transaction manager, which a team's {@code MongoTemplate} joins, with a deadline and a commit that is retried. */
@SuppressWarnings("serial")
final class TransactionManager extends MongoTransactionManager {
    private static final int PAUSE_MILLIS = 50;

    private final OrphanedTransactions orphans;
    private final long deadline;
    private boolean outOfTouch;

    TransactionManager(MongoDatabaseFactory databases, OrphanedTransactions orphans, long deadline) {
        super(databases);
        this.orphans = orphans;
        this.deadline = deadline;
    }

    ClientSession session(TransactionStatus status) {
        return Objects.requireNonNull(
                ((MongoTransactionObject) ((DefaultTransactionStatus) status).getTransaction()).getSession());
    }

    /** The session of a transaction that this thread is already in. */
    @Nullable
    ClientSession running() {
        return ((MongoTransactionObject) doGetTransaction()).getSession();
    }

    /** Rolls back, without waiting for a database that the failure shows to be away. */
    void rollback(TransactionStatus status, Throwable failure) {
        outOfTouch = Failures.isOutage(failure);
        rollback(status);
    }

    /** Spring's options have no time limit, so its transaction, which has sent nothing yet, is replaced. */
    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {
        super.doBegin(transaction, definition);
        ClientSession session = Objects.requireNonNull(((MongoTransactionObject) transaction).getSession());
        session.abortTransaction();
        session.startTransaction(TransactionOptions.builder()
                .readConcern(ReadConcern.SNAPSHOT)
                .readPreference(ReadPreference.primary())
                .writeConcern(WriteConcern.MAJORITY)
                .timeout(
                        Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime())), TimeUnit.MILLISECONDS)
                .build());
    }

    /** A commit whose answer was lost is asked again. Running the work again instead could apply it twice. */
    @Override
    protected void doCommit(MongoTransactionObject transaction) {
        while (true) {
            try {
                transaction.commitTransaction();
                return;
            } catch (MongoException failure) {
                if (!Failures.isCommitUnknown(failure)) {
                    throw failure;
                }
                if (deadline - System.nanoTime() <= 0) {
                    outOfTouch = true;
                    throw new MongoTimeoutException("It is not known whether the write was committed: " + failure);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
            }
        }
    }

    @Override
    protected void doRollback(DefaultTransactionStatus status) {
        if (!outOfTouch) {
            super.doRollback(status);
        }
    }

    @Override
    protected void doCleanupAfterCompletion(Object transaction) {
        if (outOfTouch) {
            TransactionSynchronizationManager.unbindResource(getResourceFactory());
            orphans.end(Objects.requireNonNull(((MongoTransactionObject) transaction).getSession()));
        } else {
            super.doCleanupAfterCompletion(transaction);
        }
    }
}
