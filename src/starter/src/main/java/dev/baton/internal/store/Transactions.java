package dev.baton.internal.store;

import com.mongodb.MongoTimeoutException;
import com.mongodb.client.ClientSession;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Runs work all or nothing. A replica set gets a transaction, through Spring's manager so that a team's
 * {@code MongoTemplate} joins it. Any other database gets one piece of work at a time, which is undone if it fails.
 */
public final class Transactions {
    private static final int LONGEST_PAUSE_MILLIS = 50;

    private final Store store;
    private final MongoDatabaseFactory databases;
    private final OrphanedTransactions orphans;
    private final RowLocks rowLocks = new RowLocks();
    private final Semaphore turn = new Semaphore(1, true);

    @SuppressWarnings("ThreadLocalUsage") // Each database has its own transactions, and an application one instance.
    private final ThreadLocal<@Nullable Transaction> current = new ThreadLocal<>();

    private volatile @Nullable Boolean supported;
    private volatile boolean sharded;

    Transactions(Store store, MongoDatabaseFactory databases) {
        this.store = store;
        this.databases = databases;
        this.orphans = new OrphanedTransactions(store.database());
    }

    /** Runs the work, again from its start after a transient failure. Work that this thread starts meanwhile joins it. */
    public <T extends @Nullable Object> T run(Duration timeout, Function<Transaction, T> work) {
        Transaction joined = current();
        if (joined != null) {
            return work.apply(joined);
        }
        long deadline = System.nanoTime() + timeout.toNanos();
        store.health().requireUp();
        boolean real = supported(timeout);
        // A team's own transaction is theirs to try again.
        boolean outer = real && TransactionSynchronizationManager.hasResource(databases);
        RowLocks.Holder lockHolder = outer ? null : rowLocks.new Holder();
        // In a transaction a sharded collection cannot be joined, and a join that fails ends the attempt.
        boolean supportsLookups = !sharded && !outer;
        for (int attempt = 0; ; attempt++) {
            try {
                return real
                        ? inTransaction(deadline, lockHolder, supportsLookups, work)
                        : serially(deadline, timeout, work);
            } catch (RuntimeException failure) {
                if (supportsLookups && failure instanceof TooLargeException) {
                    supportsLookups = false;
                } else if (outer || !Failures.isTransient(failure)) {
                    throw failure;
                }
                store.health().requireUp();
                if (deadline - System.nanoTime() <= 0) {
                    throw new MongoTimeoutException("A write was still being tried when its time ran out", failure);
                }
                long most = Math.min(LONGEST_PAUSE_MILLIS, 2L << Math.min(attempt, 10));
                java.util.concurrent.locks.LockSupport.parkNanos(
                        ThreadLocalRandom.current().nextLong(TimeUnit.MILLISECONDS.toNanos(most)));
            }
        }
    }

    /** The session of a team's own transaction on this thread. */
    @Nullable
    ClientSession outer() {
        return TransactionSynchronizationManager.hasResource(databases)
                ? new TransactionManager(databases, orphans, 0).running()
                : null;
    }

    @Nullable
    Transaction current() {
        return current.get();
    }

    public boolean supported(Duration timeout) {
        Boolean known = supported;
        if (known == null) {
            BsonDocument hello = store.database()
                    .withTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
                    .runCommand(new BsonDocument("hello", new BsonInt32(1)), BsonDocument.class);
            sharded = new BsonString("isdbgrid").equals(hello.get("msg"));
            known = hello.containsKey("setName") || sharded;
            supported = known;
        }
        return known;
    }

    private <T extends @Nullable Object> T inTransaction(
            long deadline,
            RowLocks.@Nullable Holder lockHolder,
            boolean supportsLookups,
            Function<Transaction, T> work) {
        TransactionManager manager = new TransactionManager(databases, orphans, deadline);
        Transaction transaction;
        T result;
        try {
            if (lockHolder != null) {
                lockHolder.await(deadline);
            }
            TransactionStatus status = manager.getTransaction(null);
            transaction = new Transaction(store, manager.session(status), lockHolder, supportsLookups, deadline);
            try {
                result = within(transaction, work);
            } catch (RuntimeException | Error failure) {
                manager.rollback(status, failure);
                throw failure;
            }
            manager.commit(status);
        } finally {
            if (lockHolder != null) {
                lockHolder.release();
            }
        }
        if (lockHolder != null) {
            transaction.committed();
        } else {
            afterOuterCommit(transaction);
        }
        return result;
    }

    private static void afterOuterCommit(Transaction transaction) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCompletion(int outcome) {
                if (outcome == STATUS_COMMITTED) {
                    // On another thread, as this one is still bound to the finished transaction.
                    CompletableFuture.runAsync(transaction::committed, task -> new Thread(task, "baton-commit").start())
                            .join();
                }
            }
        });
    }

    private <T extends @Nullable Object> T serially(long deadline, Duration timeout, Function<Transaction, T> work) {
        RowLocks.acquire(turn, deadline);
        Transaction transaction = new Transaction(store, null, null, true, deadline);
        T result;
        try {
            result = within(transaction, work);
            // Publish while the lock is still held, so that events keep the order of their writes.
            transaction.publishEvents();
        } catch (RuntimeException | Error failure) {
            transaction.undo(timeout);
            throw failure;
        } finally {
            turn.release();
        }
        transaction.committed();
        return result;
    }

    private <T extends @Nullable Object> T within(Transaction transaction, Function<Transaction, T> work) {
        current.set(transaction);
        try {
            T result = work.apply(transaction);
            transaction.requireUsable();
            return result;
        } catch (RuntimeException failure) {
            throw transaction.cause(failure);
        } finally {
            current.remove();
            transaction.close();
        }
    }
}
