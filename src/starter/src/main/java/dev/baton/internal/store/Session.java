package dev.baton.internal.store;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.MongoWriteException;
import com.mongodb.client.ClientSession;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoIterable;
import dev.baton.internal.limit.ReadMeter;
import dev.baton.internal.value.Comparisons;
import dev.baton.model.Action;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Reads for one query or mutation. Each method costs one command, however many rows or slices it is given. */
public final class Session {
    private static final int BAD_VALUE = 2;

    private final Store store;
    private final long deadline;
    private final @Nullable Transaction transaction;
    private final @Nullable ClientSession outer;
    private final Map<String, BsonDocument> projections;
    private @Nullable Map<List<Object>, List<BsonDocument>> answered;
    private @Nullable ReadMeter meter;

    Session(Store store, long deadline, @Nullable Transaction transaction) {
        this(store, deadline, transaction, null, Map.of());
    }

    /** {@code outer} is the session of a team's own transaction, whose writes these reads see. */
    Session(
            Store store,
            long deadline,
            @Nullable Transaction transaction,
            @Nullable ClientSession outer,
            Map<String, BsonDocument> projections) {
        this.outer = outer;
        this.projections = projections;
        this.store = store;
        this.deadline = deadline;
        this.transaction = transaction;
    }

    /** The transaction that these reads are part of. Once it has ended they see committed data, and it refuses writes. */
    public @Nullable Transaction transaction() {
        return transaction;
    }

    /** The same session, reading only these fields of these collections. */
    public Session projecting(Map<String, BsonDocument> fields) {
        Session projecting = new Session(store, deadline, transaction, outer, store.optimized() ? fields : Map.of());
        projecting.meter = meter;
        return projecting;
    }

    /** The same session, with what it reads counted by this meter, or by none. */
    public Session metered(@Nullable ReadMeter by) {
        Session metered = new Session(store, deadline, transaction, outer, projections);
        metered.answered = answered;
        metered.meter = by;
        return metered;
    }

    public @Nullable ReadMeter meter() {
        return meter;
    }

    public boolean embedded() {
        return store.embedded();
    }

    public boolean projects() {
        return !projections.isEmpty();
    }

    /** Whether reads may be combined into one command, with {@code $lookup} or over many parents. */
    public boolean supportsLookups() {
        return store.optimized()
                && !store.embedded()
                && outer == null
                && (transaction == null || transaction.supportsLookups());
    }

    /** Whole rows, with what the criteria's stages join to them. It throws {@link TooLargeException} past 16 MB. */
    public List<BsonDocument> readJoined(String collection, Criteria criteria) {
        List<BsonDocument> stages = new ArrayList<>(List.of(new BsonDocument("$match", criteria.filter())));
        stages.addAll(criteria.stages());
        try {
            return aggregate(collection, stages, null);
        } catch (MongoServerException refused) {
            if (!Failures.documentTooLarge(refused)) {
                throw refused;
            }
            TooLargeException tooLarge = new TooLargeException(collection, refused);
            if (transaction != null) {
                transaction.failed(tooLarge);
            }
            throw tooLarge;
        }
    }

    /** How much of the time limit is left. */
    public Duration remaining() {
        return Duration.ofNanos(deadline - System.nanoTime());
    }

    public List<BsonDocument> read(String collection, Slice slice) {
        return once(collection, slice, () -> readHinted(collection, slice));
    }

    private List<BsonDocument> readHinted(String collection, Slice slice) {
        BsonDocument hint = store.hint(collection, slice.hint());
        try {
            return read(collection, slice, hint);
        } catch (MongoServerException refused) {
            if (hint == null || refused.getCode() != BAD_VALUE) {
                throw refused;
            }
            // An index that was dropped while the server runs costs speed, not the answer.
            store.forgetIndexes(collection);
            return read(collection, slice, null);
        }
    }

    /** The rows of each slice. The embedded database and a transaction, which lack {@code $unionWith}, take a command each. */
    public List<List<BsonDocument>> read(String collection, List<Slice> slices) {
        return read(Collections.nCopies(slices.size(), collection), slices);
    }

    /** The same, each slice of its own collection. */
    public List<List<BsonDocument>> read(List<String> collections, List<Slice> slices) {
        if (slices.size() <= 1 || store.embedded() || client() != null) {
            return IntStream.range(0, slices.size())
                    .mapToObj(i -> read(collections.get(i), slices.get(i)))
                    .toList();
        }
        List<List<BsonDocument>> results = new ArrayList<>();
        slices.forEach(slice -> results.add(new ArrayList<>()));
        Union.forEach(
                collections,
                slices,
                projections,
                (collection, stages) -> once(collection, stages, () -> aggregate(collection, stages, null))
                        .forEach(row -> results.get(Union.untag(row)).add(row)));
        return results;
    }

    /** How many rows match, for each value of {@code groupBy}; without it, under the key {@link BsonNull}. */
    public Map<BsonValue, Long> count(String collection, Criteria criteria, @Nullable String groupBy) {
        List<BsonDocument> stages = new ArrayList<>();
        stages.add(new BsonDocument("$match", criteria.filter()));
        stages.addAll(criteria.stages());
        BsonValue key = groupBy == null ? BsonNull.VALUE : new BsonString("$" + groupBy);
        BsonDocument sum = new BsonDocument("$sum", new BsonInt32(1));
        stages.add(new BsonDocument("$group", new BsonDocument("_id", key).append("count", sum)));
        Map<BsonValue, Long> counts = new HashMap<>();
        for (BsonDocument group : once(collection, stages, () -> aggregate(collection, stages, null))) {
            BsonValue value = Comparisons.canonical(group.get("_id", BsonNull.VALUE));
            counts.merge(value, group.getNumber("count").longValue(), Long::sum);
        }
        return counts;
    }

    /** Inserts a row, outside any transaction, unless its {@code _id} is taken. */
    public void insertIfAbsent(String collection, BsonDocument row) {
        if (putBack(collection, row)) {
            store.local().publish(collection, Action.CREATE, row);
        }
    }

    /** The same with no event, saying whether it was absent. */
    boolean putBack(String collection, BsonDocument row) {
        try {
            apart().collection(collection).insertOne(row);
            return true;
        } catch (MongoWriteException refused) {
            if (refused.getError().getCategory() != ErrorCategory.DUPLICATE_KEY) {
                throw refused;
            }
            if (apart().read(collection, Slice.of(Criteria.of(new BsonDocument("_id", row.get("_id"))), 1))
                    .isEmpty()) {
                throw new DuplicateException(collection(collection), refused, 0);
            }
            return false;
        }
    }

    Session remembering() {
        answered = new ConcurrentHashMap<>();
        return this;
    }

    /** The same time limit, outside any transaction. */
    Session apart() {
        return new Session(store, deadline, null);
    }

    MongoCollection<BsonDocument> collection(String name) {
        long left = remaining().toMillis();
        if (left <= 0) {
            throw new MongoTimeoutException("The time was used up before a command on " + name);
        }
        // A transaction has the limit itself, and the driver refuses another.
        return client() != null
                ? store.collection(name)
                : store.collection(name).withTimeout(left, TimeUnit.MILLISECONDS);
    }

    private List<BsonDocument> read(String collection, Slice slice, @Nullable BsonDocument hint) {
        if (!slice.criteria().stages().isEmpty()) {
            return aggregate(collection, slice.pipeline(projections.get(collection)), hint);
        }
        ClientSession client = client();
        Slice.Span span = hint != null && store.optimized() ? slice.span() : null;
        BsonDocument filter = span == null ? slice.criteria().filter() : span.filter();
        FindIterable<BsonDocument> find = client == null
                ? collection(collection).find(filter)
                : collection(collection).find(client, filter);
        if (span != null) {
            find.min(span.min()).max(span.max());
        }
        return all(find.sort(slice.sort())
                .projection(slice.projection(projections.get(collection)))
                .hint(hint)
                .collation(store.collation())
                .limit(slice.limit()));
    }

    private List<BsonDocument> aggregate(String collection, List<BsonDocument> stages, @Nullable BsonDocument hint) {
        ClientSession client = client();
        return all((client == null
                        ? collection(collection).aggregate(stages)
                        : collection(collection).aggregate(client, stages))
                .hint(hint)
                .collation(store.collation()));
    }

    /** Asking for everything at once saves a getMore after the first 101 rows. */
    private List<BsonDocument> all(MongoIterable<BsonDocument> command) {
        store.health().requireUp();
        command.batchSize(Integer.MAX_VALUE);
        List<BsonDocument> rows = new ArrayList<>();
        MeteredRead metered = MeteredRead.open(meter);
        try {
            if (transaction == null) {
                command.into(rows);
            } else {
                // The driver's session takes one command at a time, and a team's code may use several threads.
                synchronized (transaction) {
                    command.into(rows);
                }
            }
        } finally {
            metered.close();
        }
        store.health().recordAnswer();
        return rows;
    }

    /** Callers get copies, since some take fields out of their rows. */
    private List<BsonDocument> once(String collection, Object command, Supplier<List<BsonDocument>> send) {
        if (answered == null) {
            return send.get();
        }
        List<Object> key = List.of(collection, command);
        List<BsonDocument> rows = answered.get(key);
        if (rows == null) {
            rows = send.get();
            answered.put(key, rows);
        }
        return rows.stream().map(BsonDocument::clone).toList();
    }

    private @Nullable ClientSession client() {
        return transaction == null ? outer : transaction.client();
    }
}
