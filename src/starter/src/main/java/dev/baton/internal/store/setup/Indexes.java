package dev.baton.internal.store.setup;

import com.mongodb.CreateIndexCommitQuorum;
import com.mongodb.ErrorCategory;
import com.mongodb.MongoServerException;
import com.mongodb.client.model.CreateIndexOptions;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.store.Failures;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.index.IndexSpec;
import dev.baton.internal.store.index.TextIndexes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings a database's indexes in line with a plan. It never drops one. */
public final class Indexes {
    private static final Logger log = LoggerFactory.getLogger(Indexes.class);

    private final Store store;

    public Indexes(Store store) {
        this.store = store;
    }

    /** The planned indexes that the database lacks. An index counts by its keys and options, whatever its name. */
    public List<IndexSpec> missing(List<IndexSpec> plan) {
        Map<String, List<BsonDocument>> existing = new HashMap<>();
        List<IndexSpec> missing = new ArrayList<>();
        for (IndexSpec index : plan) {
            // Its sparse indexes leave a row out only when every key is missing; writes check the others themselves.
            if (store.embedded()
                    && (!index.unique()
                            || !index.only().isEmpty()
                            || (index.keys().size() > 1 && !index.optional().isEmpty()))) {
                continue;
            }
            List<BsonDocument> present = existing.computeIfAbsent(index.collection(), this::list);
            if (present.stream().anyMatch(candidate -> !collated(candidate) && satisfies(candidate, index))) {
                note(index, present);
            } else {
                missing.add(index);
            }
        }
        return missing;
    }

    /** Whether one like it exists with a collation. That keeps rows unique, but cannot find or sort text for Baton. */
    public boolean existsCollated(IndexSpec index) {
        return list(index.collection()).stream().anyMatch(other -> collated(other) && satisfies(other, index));
    }

    /** Waits for the build, however long it takes. {@code timeout} is for learning what kind of server this is. */
    public void create(IndexSpec index, Duration timeout) {
        log.info("Creating index {}", index);
        IndexOptions options = new IndexOptions()
                .name("baton_" + String.join("_", index.keys()) + (index.unique() ? "_unique" : "")
                        + index.only().values().stream()
                                .map(tag -> "_" + tag.asString().getValue())
                                .collect(Collectors.joining())
                        + (existsCollated(index) ? "_simple" : ""))
                .unique(index.unique());
        if (index.expires()) {
            options.expireAfter(0L, TimeUnit.SECONDS);
        }
        if (index.partial()) {
            options = store.embedded() ? options.sparse(true) : options.partialFilterExpression(partial(index));
        }
        CreateIndexOptions build = new CreateIndexOptions();
        if (store.transactions().supported(timeout)) {
            // By default a build waits for every voting member, and so for ever while one is down.
            build.commitQuorum(CreateIndexCommitQuorum.MAJORITY);
        }
        IndexModel model = index.text() != null
                ? TextIndexes.model(index)
                : new IndexModel(Store.ascending(index.keys()), options);
        model.getOptions().collation(store.collation());
        try {
            store.collection(index.collection()).createIndexes(List.of(model), build);
        } catch (MongoServerException refused) {
            if (Failures.isOutage(refused) || Failures.denied(refused)) {
                throw refused;
            }
            String why = ErrorCategory.fromErrorCode(refused.getCode()) == ErrorCategory.DUPLICATE_KEY
                    ? "stored rows hold duplicates"
                    : "MongoDB refused it";
            throw new SetupException(
                    "The index " + index + " cannot be built, because " + why + ": " + refused.getMessage(),
                    "Correct the rows or the @index, or set baton.indexes=off to start without it.");
        }
        note(index, list(index.collection()));
    }

    private List<BsonDocument> list(String collection) {
        return store.collection(collection).listIndexes(BsonDocument.class).into(new ArrayList<>());
    }

    /** A hint names an index by its keys, so it must be the only one with them. Its bounds must be plain values too. */
    private void note(IndexSpec index, List<BsonDocument> present) {
        List<BsonDocument> alike =
                present.stream().filter(other -> sameKeys(other, index)).toList();
        if (!store.embedded()
                && index.text() == null
                && !index.partial()
                && alike.size() == 1
                && !collated(alike.get(0))) {
            store.noteIndex(index.collection(), index.keys());
        }
    }

    private static boolean sameKeys(BsonDocument candidate, IndexSpec index) {
        BsonDocument keys = candidate.getDocument("key");
        return List.copyOf(keys.keySet()).equals(index.keys())
                && keys.values().stream()
                        .allMatch(way -> way.isNumber() && way.asNumber().intValue() == 1);
    }

    private static boolean satisfies(BsonDocument candidate, IndexSpec index) {
        if (index.text() != null) {
            return TextIndexes.satisfies(candidate, index);
        }
        BsonValue partial = candidate.get("partialFilterExpression");
        boolean wholeEnough = !index.partial()
                ? partial == null && !flag(candidate, "sparse")
                : partial == null || partial.equals(partial(index));
        return sameKeys(candidate, index)
                && wholeEnough
                && (flag(candidate, "unique") || !index.unique())
                && (candidate.containsKey("expireAfterSeconds") || !index.expires())
                && !flag(candidate, "hidden");
    }

    private static boolean collated(BsonDocument index) {
        return index.get("collation") instanceof BsonDocument collation
                && !new BsonString("simple").equals(collation.get("locale"));
    }

    private static boolean flag(BsonDocument index, String name) {
        return BsonBoolean.TRUE.equals(index.get(name));
    }

    private static BsonDocument partial(IndexSpec index) {
        BsonDocument filter = index.only().clone();
        index.optional().forEach(key -> filter.put(key, new BsonDocument("$exists", BsonBoolean.TRUE)));
        return filter;
    }
}
