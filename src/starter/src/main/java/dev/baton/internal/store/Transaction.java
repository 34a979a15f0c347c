package dev.baton.internal.store;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import com.mongodb.client.result.UpdateResult;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.value.Comparisons;
import dev.baton.model.Action;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonMaximumSizeExceededException;
import org.bson.BsonNull;
import org.bson.BsonString;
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
     * Takes this instance's lock on the row. If another transaction holds it, this attempt ends, and the next one waits
     * for it first.
     */
    public void lockRow(String collection, BsonValue id) {
        try {
            if (lockHolder != null) {
                lockHolder.take(collection, id);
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
        write(
                collection,
                rows -> client == null ? rows.insertOne(row) : rows.insertOne(client, row),
                back -> back.collection(collection).deleteOne(byId(row)));
        note(collection, Action.CREATE, List.of(row));
    }

    /** Updates a row if it still matches {@code guard}, and otherwise has the whole transaction tried again. */
    public void update(String collection, BsonDocument row, BsonDocument guard, BsonDocument update) {
        BsonDocument filter = Criteria.of(guard).and(byId(row)).filter();
        UpdateResult result = write(
                collection,
                rows -> client == null ? rows.updateOne(filter, update) : rows.updateOne(client, filter, update),
                back -> restore(back, collection, row, update));
        if (result.getMatchedCount() == 0) {
            undo.poll();
            throw new ConflictException();
        }
        note(collection, Action.UPDATE, List.of(row));
    }

    public void updateAll(String collection, List<BsonDocument> targets, BsonDocument update) {
        write(
                collection,
                rows -> client == null
                        ? rows.updateMany(byIds(targets), update)
                        : rows.updateMany(client, byIds(targets), update),
                back -> targets.forEach(row -> restore(back, collection, row, update)));
        note(collection, Action.UPDATE, targets);
    }

    public void delete(String collection, List<BsonDocument> targets) {
        write(
                collection,
                rows -> client == null ? rows.deleteMany(byIds(targets)) : rows.deleteMany(client, byIds(targets)),
                back -> targets.forEach(row -> back.putBack(collection, row)));
        note(collection, Action.DELETE, targets);
        targets.forEach(row -> held.remove(List.of(collection, Comparisons.canonical(row.get("_id", BsonNull.VALUE)))));
    }

    /**
     * Makes this transaction conflict with any that deletes the row. Merely reading it would not, and both would commit:
     * one the row's deletion, the other a reference to it.
     */
    public synchronized void hold(String collection, BsonValue id) {
        requireUsable();
        if (client != null && held.add(List.of(collection, Comparisons.canonical(id)))) {
            lockRow(collection, id);
            session.collection(collection).updateOne(client, new BsonDocument("_id", id), TOUCH);
        }
    }

    /** A whole number above every {@code _id} that the collection has, or that this has given for it. */
    public BsonValue nextId(String collection) {
        // Outside the transaction, so that concurrent creates do not conflict over the counter.
        Session apart = session.apart();
        Criteria numbers = Criteria.of(new BsonDocument("_id", new BsonDocument("$gte", new BsonInt32(0))));
        List<BsonDocument> last =
                apart.read(collection, new Slice(numbers, new BsonDocument("_id", new BsonInt32(-1)), 1, null, "_id"));
        BsonInt64 highest =
                new BsonInt64(last.isEmpty() ? 0 : last.get(0).getNumber("_id").longValue());
        BsonDocument counter = new BsonDocument("_id", new BsonString(collection));
        MongoCollection<BsonDocument> counters = apart.collection("_batonCounters");
        counters.updateOne(counter, Updates.max("last", highest), new UpdateOptions().upsert(true));
        FindOneAndUpdateOptions after = new FindOneAndUpdateOptions().returnDocument(ReturnDocument.AFTER);
        return new BsonInt64(Objects.requireNonNull(counters.findOneAndUpdate(counter, Updates.inc("last", 1L), after))
                .getNumber("last")
                .longValue());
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
    void requireUsable() {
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
            String collection, Function<MongoCollection<BsonDocument>, T> command, Consumer<Session> back) {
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
            undo.poll();
            throw rowTooLarge();
        } catch (MongoServerException refused) {
            if (Failures.documentTooLarge(refused)) {
                throw rowTooLarge();
            }
            if (Failures.transactionTooLarge(refused)) {
                throw new ApiException(
                        ErrorType.BAD_REQUEST, "This writes more than MongoDB takes in one transaction. Split it up.");
            }
            if (ErrorCategory.fromErrorCode(refused.getCode()) != ErrorCategory.DUPLICATE_KEY) {
                throw refused;
            }
            undo.poll();
            throw new DuplicateException(session.apart().collection(collection), refused);
        }
    }

    private static ApiException rowTooLarge() {
        return new ApiException(ErrorType.BAD_REQUEST, "The row would pass MongoDB's limit of 16 MB for one document.");
    }

    /** Keeps what was written for this instance's subscribers, where no change stream will tell them. */
    private synchronized void note(String collection, Action action, List<BsonDocument> rows) {
        if (undoes() && store.local().wants(collection, action)) {
            for (BsonDocument row : action == Action.UPDATE
                    ? session.read(collection, Slice.of(Criteria.of(byIds(rows)), rows.size()))
                    : rows) {
                announcements.add(() -> store.local().publish(collection, action, row));
            }
        }
    }

    /** Puts back the top-level fields that an update touched. */
    private static void restore(Session back, String collection, BsonDocument row, BsonDocument update) {
        List<org.bson.conversions.Bson> fields = update.values().stream()
                .flatMap(paths -> paths.asDocument().keySet().stream())
                .map(path -> path.split("\\.", 2)[0])
                .distinct()
                .map(name -> row.containsKey(name) ? Updates.set(name, row.get(name)) : Updates.unset(name))
                .toList();
        back.collection(collection).updateOne(byId(row), Updates.combine(fields));
    }

    private static BsonDocument byId(BsonDocument row) {
        return new BsonDocument("_id", new BsonDocument("$eq", row.get("_id")));
    }

    private static BsonDocument byIds(List<BsonDocument> rows) {
        return new BsonDocument(
                "_id",
                new BsonDocument(
                        "$in",
                        new BsonArray(rows.stream().map(row -> row.get("_id")).toList())));
    }
}
