package dev.baton.internal.store;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Collation;
import com.mongodb.client.model.Filters;
import dev.baton.internal.store.feed.Feed;
import dev.baton.internal.store.feed.LocalFeed;
import dev.baton.internal.store.feed.StreamFeed;
import dev.baton.internal.store.index.IndexSpec;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.codecs.configuration.CodecRegistries;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.MongoDatabaseFactory;

/** A database, and what is known about it. */
public final class Store {
    private static final Collation SIMPLE = Collation.builder().locale("simple").build();

    private final MongoDatabase database;
    private final Map<String, MongoCollection<BsonDocument>> collections = new ConcurrentHashMap<>();
    private final boolean embedded;
    private final boolean optimized;
    private final Transactions transactions;
    private final HealthMonitor health;
    private final LocalFeed local = new LocalFeed();
    private final Map<String, Set<List<String>>> indexes = new ConcurrentHashMap<>();

    /** The embedded database lacks {@code $unionWith}, transactions and all but unique indexes. */
    public Store(MongoDatabaseFactory databases, boolean embedded, boolean optimized) {
        this.optimized = optimized;
        MongoDatabase given = databases.getMongoDatabase();
        this.database = given.withCodecRegistry(
                CodecRegistries.fromRegistries(CodecRegistries.fromCodecs(new RowCodec()), given.getCodecRegistry()));
        this.health = new HealthMonitor(database);
        this.transactions = new Transactions(this, databases);
        this.embedded = embedded;
    }

    /** Starts a unit of work whose commands share one time limit, or joins the transaction that this thread runs. */
    public Session open(Duration timeout) {
        Transaction running = transactions.current();
        return running != null
                ? running.session()
                : new Session(this, System.nanoTime() + timeout.toNanos(), null, transactions.outer(), Map.of());
    }

    /** Starts the reads for one event, among which a command that has been answered is not sent again. */
    public Session openShared(Duration timeout) {
        return new Session(this, System.nanoTime() + timeout.toNanos(), null).remembering();
    }

    /** Whether the database has change streams, so that one instance hears of another's writes. */
    public boolean streams(Duration timeout) {
        return transactions.supported(timeout);
    }

    public Feed feed(Duration timeout) {
        health.requireUp();
        return streams(timeout) ? new StreamFeed(database, Store::unavailable) : local;
    }

    LocalFeed local() {
        return local;
    }

    public HealthMonitor health() {
        return health;
    }

    public Transactions transactions() {
        return transactions;
    }

    /** Does for the embedded database what an expiring index does on a real one. */
    public void expire(IndexSpec index) {
        if (embedded) {
            collection(index.collection())
                    .deleteMany(Filters.lte(index.keys().get(0), new BsonDateTime(System.currentTimeMillis())));
        }
    }

    boolean optimized() {
        return optimized;
    }

    public boolean embedded() {
        return embedded;
    }

    /** Whether the failure, or a cause of it, says that the database is unreachable, too slow or too busy. */
    public static boolean unavailable(Throwable failure) {
        return Failures.isOutage(failure)
                || Failures.labelled(failure, MongoException.TRANSIENT_TRANSACTION_ERROR_LABEL);
    }

    /** Rules, filters and cursors compare text exactly, whatever a collection's default collation says. */
    @Nullable
    public Collation collation() {
        return embedded ? null : SIMPLE;
    }

    public MongoCollection<BsonDocument> collection(String name) {
        return collections.computeIfAbsent(name, unused -> database.getCollection(name, BsonDocument.class));
    }

    public MongoDatabase database() {
        return database;
    }

    public void noteIndex(String collection, List<String> keys) {
        indexes.computeIfAbsent(collection, name -> ConcurrentHashMap.newKeySet())
                .add(keys);
    }

    /** MongoDB fails a query that hints at a missing index, so only those seen at start-up are named. */
    @Nullable
    BsonDocument hint(String collection, @Nullable List<String> keys) {
        return keys != null && indexes.getOrDefault(collection, Set.of()).contains(keys) ? ascending(keys) : null;
    }

    void forgetIndexes(String collection) {
        indexes.remove(collection);
    }

    public static BsonDocument ascending(List<String> keys) {
        BsonDocument pattern = new BsonDocument();
        keys.forEach(key -> pattern.put(key, new BsonInt32(1)));
        return pattern;
    }
}
