package dev.baton.internal.store.setup;

import dev.baton.internal.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;

/** Fills an empty database. */
public final class Seeding {
    // Present from the first seeded row to the last, so that a start that was cut short is done over.
    private static final String UNFINISHED = "_batonSeeding";

    private final Store store;

    public Seeding(Store store) {
        this.store = store;
    }

    /** Whether the database has never held a collection, or holds only part of a seed. */
    public boolean needed() {
        List<String> names = store.database().listCollectionNames().into(new ArrayList<>());
        return names.contains(UNFINISHED) || names.stream().allMatch(name -> name.startsWith("system."));
    }

    /** Inserts the rows of each collection, and then runs {@code check}. If either fails, no row stays. */
    public void load(Map<String, List<BsonDocument>> collections, Runnable check) {
        store.collection(UNFINISHED).insertOne(new BsonDocument());
        try {
            collections.forEach((name, rows) -> {
                store.collection(name).drop();
                if (!rows.isEmpty()) {
                    store.collection(name).insertMany(rows);
                }
            });
            check.run();
        } catch (RuntimeException failure) {
            collections.keySet().forEach(name -> store.collection(name).drop());
            throw failure;
        }
        store.collection(UNFINISHED).drop();
    }
}
