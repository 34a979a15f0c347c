package dev.baton.store;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.MongoWriteException;
import com.mongodb.client.MongoCollection;
import dev.baton.value.Comparisons;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Reads for one query. Each method costs one command, however many rows or slices it is given. */
public final class Session {
    private static final int BAD_VALUE = 2;

    private final Store store;
    private final long deadline;

    Session(Store store, Duration timeout) {
        this.store = store;
        this.deadline = System.nanoTime() + timeout.toNanos();
    }

    public List<BsonDocument> read(String collection, Slice slice) {
        return hinted(collection, slice.hint(), hint -> {
            if (!slice.criteria().stages().isEmpty()) {
                return aggregate(collection, slice.pipeline(), hint);
            }
            // Asking for everything at once saves a getMore after the first 101 rows.
            return collection(collection)
                    .find(slice.criteria().filter())
                    .sort(slice.sort())
                    .projection(slice.projection())
                    .hint(hint)
                    .limit(slice.limit())
                    .batchSize(Integer.MAX_VALUE)
                    .into(new ArrayList<>());
        });
    }

    /** The rows of each slice. The embedded database, which has no {@code $unionWith}, gets a command for each. */
    public List<List<BsonDocument>> read(String collection, List<Slice> slices) {
        if (slices.size() <= 1 || store.embedded()) {
            return slices.stream().map(slice -> read(collection, slice)).toList();
        }
        List<List<BsonDocument>> results = new ArrayList<>();
        slices.forEach(slice -> results.add(new ArrayList<>()));
        for (Union union : Union.of(collection, slices)) {
            for (BsonDocument row : aggregate(collection, union.stages(), null)) {
                results.get(Union.untag(row)).add(row);
            }
        }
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
        for (BsonDocument group : aggregate(collection, stages, null)) {
            BsonValue value = Comparisons.canonical(group.get("_id", BsonNull.VALUE));
            counts.merge(value, group.getNumber("count").longValue(), Long::sum);
        }
        return counts;
    }

    /** Inserts a row unless its {@code _id} is taken. */
    public void insertIfAbsent(String collection, BsonDocument row) {
        try {
            collection(collection).insertOne(row);
        } catch (MongoWriteException refused) {
            Criteria sameId = Criteria.of(new BsonDocument("_id", row.get("_id")));
            if (refused.getError().getCategory() != ErrorCategory.DUPLICATE_KEY
                    || read(collection, Slice.of(sameId, 1)).isEmpty()) {
                throw refused;
            }
        }
    }

    private List<BsonDocument> aggregate(String collection, List<BsonDocument> stages, @Nullable BsonDocument hint) {
        return collection(collection)
                .aggregate(stages)
                .hint(hint)
                .batchSize(Integer.MAX_VALUE)
                .into(new ArrayList<>());
    }

    /** An index that was dropped while the server runs costs speed, not the answer. */
    private List<BsonDocument> hinted(
            String collection,
            @Nullable List<String> keys,
            Function<@Nullable BsonDocument, List<BsonDocument>> command) {
        BsonDocument hint = store.hint(collection, keys);
        try {
            return command.apply(hint);
        } catch (MongoServerException refused) {
            if (hint == null || refused.getCode() != BAD_VALUE) {
                throw refused;
            }
            store.forgetIndexes(collection);
            return command.apply(null);
        }
    }

    private MongoCollection<BsonDocument> collection(String name) {
        long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
        if (left <= 0) {
            throw new MongoTimeoutException("The query's time was used up before a command on " + name);
        }
        return store.collection(name).withTimeout(left, TimeUnit.MILLISECONDS);
    }
}
