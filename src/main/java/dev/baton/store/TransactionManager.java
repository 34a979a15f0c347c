package dev.baton.store;

import com.mongodb.MongoException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.TransactionOptions;
import com.mongodb.WriteConcern;
import com.mongodb.client.ClientSession;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionStatus;

/** Spring's transaction manager, which a team's {@code MongoTemplate} joins, with a deadline and a commit that is retried. */
@SuppressWarnings("serial")
final class TransactionManager extends MongoTransactionManager {
    private final long deadline;

    TransactionManager(MongoDatabaseFactory databases, long deadline) {
        super(databases);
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
                if (!failure.hasErrorLabel(MongoException.UNKNOWN_TRANSACTION_COMMIT_RESULT_LABEL)) {
                    throw failure;
                }
                if (deadline - System.nanoTime() <= 0) {
                    throw new MongoTimeoutException("It is not known whether the write was committed: " + failure);
                }
            }
        }
    }
}
