package dev.baton.internal.store;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoServerException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.bulk.BulkWriteResult;
import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.UpdateOneModel;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.value.Comparisons;
import dev.baton.model.Action;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt64;
import org.bson.BsonMaximumSizeExceededException;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes that all take effect or none does. Where MongoDB has no transactions, each write notes how to undo it.
 */
public final class Transaction {
    private static final Logger log = LoggerFactory.getLogger(Transaction.class);
    private static final BsonDocument TOUCH =
            new BsonDocument("$inc", new BsonDocument("_batonLock", new BsonInt64(1)));

    private final Store store;
    private final @Nullable ClientSession client;
    private final RowLocks.@Nullable Holder lockHolder;
    private final boolean supportsLookups;
    private final Session session;
    private final Deque<Consumer<Session>> undo = new ArrayDeque<>();
    private final List<Runnable> whenCommitted = new ArrayList<>();
    private final List<Runnable> announcements = new ArrayList<>();
    private final Set<List<Object>> held = new HashSet<>();
    private int writes;
    private volatile @Nullable RuntimeException spoiled;
    private volatile boolean open = true;

    Transaction(
            Store store,
            @Nullable ClientSession client,
            RowLocks.@Nullable Holder lockHolder,
            boolean supportsLookups,
            long deadline) {
        this.supportsLookups = supportsLookups;
        this.lockHolder = lockHolder;
        this.store = store;
        this.client = client;
        this.session = new Session(store, deadline, this);
    }

    /** Reads that see this transaction's writes. */
    public Session session() {
        return session;
    }

    /** Whether rows must be given whole to be updated or deleted, so that they can be put back. */
    public boolean undoes() {
        return client == null;
    }

    /** Runs one logical write. If it fails half done, so does the transaction, even if its caller catches that. */
    public <T extends @Nullable Object> T step(Supplier<T> work) {
        requireUsable();
        int before = writes;
        try {
            return work.get();
        } catch (RuntimeException failure) {
            if (writes != before && spoiled == null) {
                spoiled = failure;
            }
            throw failure;
        }
    }

    /**
     * Marks the transaction as if the database had refused a write, for a conflict that was found by reading first.
     */
    public void noteRefusal() {
        writes++;
    }

    /**
     * Takes this instance's locks on the rows. If another transaction holds one, this attempt ends, and the next one
     * waits for them first.
     */
    public void lockRows(String collection, List<BsonValue> ids) {
        try {
            if (lockHolder != null) {
                lockHolder.take(collection, ids);
            }
        } catch (ConflictException busy) {
            spoiled = busy;
            throw busy;
        }
    }

    public void afterCommit(Runnable action) {
        whenCommitted.add(action);
    }

    /** Throws {@link DuplicateException} when a unique index refuses the row. */
    public void insert(String collection, BsonDocument row) {
        insert(collection, List.of(row));
    }

    /** The same for several rows, in order and in one command. */
    public synchronized void insert(String collection, List<BsonDocument> added) {
        try {
            write(
                    collection,
                    added.size(),
                    rows -> client == null ? rows.insertMany(added) : rows.insertMany(client, added),
                    Undo.inserts(collection, added));
        } catch (DuplicateException duplicate) {
            if (undoes() && duplicate.position() > 0) {
                undo.push(Undo.inserts(collection, added.subList(0, duplicate.position())));
            }
            throw duplicate;
        }
        note(collection, Action.CREATE, added);
    }

    /**
     * Updates rows in order and in one command. If one no longer matches its guard, the whole transaction is tried
     * again.
     */
    public synchronized void update(String collection, List<RowUpdate> updates) {
        if (updates.isEmpty()) {
            return;
        }
        List<UpdateOneModel<BsonDocument>> models = updates.stream()
                .map(each -> new UpdateOneModel<BsonDocument>(filter(each, updates.size()), each.update()))
                .toList();
        try {
            BulkWriteResult result = write(
                    collection,
                    updates.size(),
                    rows -> client == null ? rows.bulkWrite(models) : rows.bulkWrite(client, models),
                    Undo.updates(collection, updates));
            if (result.getMatchedCount() < updates.size()) {
                undo.poll();
                throw new ConflictException();
            }
        } catch (DuplicateException | ConflictException partly) {
            if (undoes() && updates.size() > 1) {
                undo.push(Undo.someUpdates(collection, updates));
            }
            throw partly;
        }
        note(collection, Action.UPDATE, updates.stream().map(RowUpdate::row).toList());
    }

    /** Makes the same update to all the rows. */
    public void updateAll(String collection, List<BsonDocument> targets, BsonDocument update) {
        write(
                collection,
                targets.size(),
                rows -> client == null
                        ? rows.updateMany(byIds(targets), update)
                        : rows.updateMany(client, byIds(targets), update),
                Undo.updates(
                        collection,
                        targets.stream()
                                .map(row -> new RowUpdate(row, new BsonDocument(), update))
                                .toList()));
        note(collection, Action.UPDATE, targets);
    }

    public void delete(String collection, List<BsonDocument> targets) {
        write(
                collection,
                targets.size(),
                rows -> client == null ? rows.deleteMany(byIds(targets)) : rows.deleteMany(client, byIds(targets)),
                Undo.deletes(collection, targets));
        note(collection, Action.DELETE, targets);
        targets.forEach(row -> held.remove(List.of(collection, id(row))));
    }

    /**
     * Makes this transaction conflict with any that deletes one of the rows. Merely reading it would not, and both would
     * commit: one the row's deletion, the other a reference to it.
     */
    public synchronized void hold(String collection, List<BsonValue> ids) {
        requireUsable();
        if (client == null) {
            return;
        }
        List<BsonValue> unheld = ids.stream()
                .filter(id -> held.add(List.of(collection, Comparisons.canonical(id))))
                .toList();
        lockRows(collection, unheld);
        if (unheld.size() == 1) {
            session.collection(collection).updateOne(client, new BsonDocument("_id", unheld.get(0)), TOUCH);
        } else if (!unheld.isEmpty()) {
            session.collection(collection).updateMany(client, among(unheld), TOUCH);
        }
    }

    /**
     * Consecutive whole numbers above {@code floor}, and above every {@code _id} that the collection has, or that this
     * has given for it.
     */
    public List<BsonValue> nextIds(String collection, int count, long floor) {
        // Outside the transaction, so that concurrent creates do not conflict over the counter.
        return IdCounters.next(session.apart(), collection, count, floor);
    }

    @Nullable
    ClientSession client() {
        return open ? client : null;
    }

    boolean supportsLookups() {
        return supportsLookups;
    }

    /** Notes the failure of a read, which MongoDB's transaction does not survive. */
    void failed(RuntimeException failure) {
        if (client() != null) {
            spoiled = failure;
        }
    }

    /** Refuses to go on after a failure, or from a thread that has outlived the transaction. */
    public void requireUsable() {
        if (!open) {
            throw new IllegalStateException("This context's transaction has ended, so it can no longer write");
        }
        RuntimeException failure = spoiled;
        if (failure != null) {
            throw failure;
        }
    }

    /** The first failure of the transaction, of which any later one is only a consequence. */
    RuntimeException cause(RuntimeException failure) {
        return Objects.requireNonNullElse(spoiled, failure);
    }

    synchronized void close() {
        open = false;
    }

    void publishEvents() {
        announcements.forEach(Runnable::run);
    }

    void committed() {
        for (Runnable action : whenCommitted) {
            try {
                action.run();
            } catch (RuntimeException failure) {
                log.error("An action failed after its write was committed", failure);
            }
        }
    }

    /** Undoes the writes, newest first. It has a time limit of its own, since a timeout may be why they failed. */
    void undo(Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (Consumer<Session> step : undo) {
            try {
                step.accept(new Session(store, deadline, null));
            } catch (RuntimeException failure) {
                log.error("A write of a failed mutation could not be undone", failure);
            }
        }
    }

    private synchronized <T> T write(
            String collection, int count, Function<MongoCollection<BsonDocument>, T> command, Consumer<Session> back) {
        requireUsable();
        MongoCollection<BsonDocument> rows = session.collection(collection);
        writes++;
        // Noted first, since a write whose answer is lost may have been made.
        if (undoes()) {
            undo.push(back);
        }
        try {
            return command.apply(rows);
        } catch (BsonMaximumSizeExceededException unsent) {
            // The driver splits a large batch, and may have sent its first part.
            if (count == 1) {
                undo.poll();
            }
            throw rowTooLarge();
        } catch (MongoBulkWriteException batch) {
            List<BulkWriteError> errors = batch.getWriteErrors();
            throw refusal(
                    collection,
                    Failures.first(batch),
                    errors.isEmpty() ? 0 : errors.get(0).getIndex());
        } catch (MongoServerException refused) {
            throw refusal(collection, refused, 0);
        }
    }

    private RuntimeException refusal(String collection, MongoServerException refused, int position) {
        if (Failures.documentTooLarge(refused)) {
            return rowTooLarge();
        }
        if (Failures.transactionTooLarge(refused)) {
            return new ApiException(
                    ErrorType.BAD_REQUEST, "This writes more than MongoDB takes in one transaction. Split it up.");
        }
        if (ErrorCategory.fromErrorCode(refused.getCode()) != ErrorCategory.DUPLICATE_KEY) {
            return refused;
        }
        undo.poll();
        return new DuplicateException(session.apart().collection(collection), refused, position);
    }

    private static ApiException rowTooLarge() {
        return new ApiException(ErrorType.BAD_REQUEST, "The row would pass MongoDB's limit of 16 MB for one document.");
    }

    /** Keeps what was written for this instance's subscribers, where no change stream will tell them. */
    private synchronized void note(String collection, Action action, List<BsonDocument> rows) {
        if (undoes() && store.local().wants(collection, action)) {
            for (BsonDocument row : action == Action.UPDATE ? reread(collection, rows) : rows) {
                announcements.add(() -> store.local().publish(collection, action, row));
            }
        }
    }

    private List<BsonDocument> reread(String collection, List<BsonDocument> rows) {
        Map<BsonValue, BsonDocument> now = new HashMap<>();
        session.read(collection, Slice.of(Criteria.of(byIds(rows)), rows.size()))
                .forEach(row -> now.put(id(row), row));
        return rows.stream().flatMap(row -> Stream.ofNullable(now.get(id(row)))).toList();
    }

    private BsonDocument filter(RowUpdate update, int batchSize) {
        // The embedded database would scan the collection for each guarded row, and no other instance can write to it.
        if (store.embedded() && batchSize > 1) {
            return byIds(List.of(update.row()));
        }
        return Criteria.of(update.guard())
                .and(new BsonDocument(
                        "_id", new BsonDocument("$eq", update.row().get("_id"))))
                .filter();
    }

    private static BsonValue id(BsonDocument row) {
        return Comparisons.canonical(row.get("_id", BsonNull.VALUE));
    }

    static BsonDocument byIds(List<BsonDocument> rows) {
        return among(rows.stream().map(row -> row.get("_id", BsonNull.VALUE)).toList());
    }

    private static BsonDocument among(List<BsonValue> ids) {
        return new BsonDocument("_id", new BsonDocument("$in", new BsonArray(ids)));
    }
}
