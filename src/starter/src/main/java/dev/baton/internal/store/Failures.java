package dev.baton.internal.store;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoConnectionPoolClearedException;
import com.mongodb.MongoException;
import com.mongodb.MongoExecutionTimeoutException;
import com.mongodb.MongoNodeIsRecoveringException;
import com.mongodb.MongoNotPrimaryException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoServerUnavailableException;
import com.mongodb.MongoSocketException;
import com.mongodb.MongoStalePrimaryException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.MongoWriteConcernException;
import com.mongodb.MongoWriteException;
import com.mongodb.bulk.WriteConcernError;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What MongoDB's failures mean. Each test looks at a failure's causes too, as Spring wraps the driver's. */
public final class Failures {
    /**
     * The error codes that mean an outage. They come from a mongos that has lost a shard, or in a write's write concern
     * error.
     */
    private static final Set<Integer> OUTAGE = Set.of(
            6, // HostUnreachable
            7, // HostNotFound
            50, // MaxTimeMSExpired
            64, // WriteConcernFailed
            89, // NetworkTimeout
            91, // ShutdownInProgress
            133, // FailedToSatisfyReadPreference
            134, // ReadConcernMajorityNotAvailableYet
            189, // PrimarySteppedDown
            202, // NetworkInterfaceExceededTimeLimit
            262, // ExceededTimeLimit
            290, // TransactionExceededLifetimeLimitSeconds
            365, // TemporarilyUnavailable
            9001, // SocketException
            10107, // NotWritablePrimary
            11600, // InterruptedAtShutdown
            11602, // InterruptedDueToReplStateChange
            13435, // NotPrimaryNoSecondaryOk
            13436); // NotPrimaryOrSecondary

    // BSONObjectTooLarge, and the codes of a $lookup's, an update's and an upsert's result.
    private static final Set<Integer> DOCUMENT_TOO_LARGE = Set.of(10334, 4568, 17419, 17420);
    // TransactionTooLarge and TransactionTooLargeForCache.
    private static final Set<Integer> TRANSACTION_TOO_LARGE = Set.of(257, 388);
    private static final Set<Integer> UNAUTHORIZED = Set.of(13);

    private Failures() {}

    /** Whether the database refused the user's credentials, or a command for want of a privilege. */
    public static boolean denied(Throwable failure) {
        return any(failure, MongoSecurityException.class::isInstance) || coded(failure, UNAUTHORIZED);
    }

    /** Whether the database could not be reached, or did not answer in time. */
    public static boolean isOutage(Throwable failure) {
        return coded(failure, OUTAGE)
                || disconnected(failure)
                || any(
                        failure,
                        cause -> cause instanceof MongoTimeoutException
                                || cause instanceof MongoSocketException
                                || cause instanceof MongoExecutionTimeoutException
                                || cause instanceof MongoNotPrimaryException
                                || cause instanceof MongoNodeIsRecoveringException);
    }

    /** Whether the failure is transient: the transaction has not committed, and may succeed when it is run again. */
    static boolean isTransient(Throwable failure) {
        return any(failure, ConflictException.class::isInstance)
                || labelled(failure, MongoException.TRANSIENT_TRANSACTION_ERROR_LABEL)
                || disconnected(failure);
    }

    /** Whether a commit with this failure may have taken effect all the same. */
    static boolean isCommitUnknown(Throwable failure) {
        return labelled(failure, MongoException.UNKNOWN_TRANSACTION_COMMIT_RESULT_LABEL) || disconnected(failure);
    }

    /** The first failure of a batch as that of a single write, since the batch's own has no error code. */
    static MongoServerException first(MongoBulkWriteException batch) {
        WriteConcernError unconfirmed = batch.getWriteConcernError();
        return unconfirmed != null && batch.getWriteErrors().isEmpty()
                ? new MongoWriteConcernException(unconfirmed, null, batch.getServerAddress(), batch.getErrorLabels())
                : new MongoWriteException(
                        batch.getWriteErrors().get(0), batch.getServerAddress(), batch.getErrorLabels());
    }

    static boolean documentTooLarge(Throwable failure) {
        return coded(failure, DOCUMENT_TOO_LARGE);
    }

    static boolean transactionTooLarge(Throwable failure) {
        return coded(failure, TRANSACTION_TOO_LARGE);
    }

    static boolean labelled(Throwable failure, String label) {
        return any(failure, cause -> cause instanceof MongoException mongo && mongo.hasErrorLabel(label));
    }

    /** The driver gave up a server between choosing it and sending the command. It does not label all of these. */
    private static boolean disconnected(Throwable failure) {
        return any(
                failure,
                cause -> cause instanceof MongoConnectionPoolClearedException
                        || cause instanceof MongoServerUnavailableException
                        || cause instanceof MongoStalePrimaryException);
    }

    private static boolean coded(Throwable failure, Set<Integer> codes) {
        return any(failure, cause -> cause instanceof MongoServerException server && codes.contains(server.getCode()));
    }

    private static boolean any(Throwable failure, Predicate<Throwable> test) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(test);
    }
}
