package dev.baton.codegen.database;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.baton.codegen.parse.Seed;
import dev.baton.codegen.report.GenerationException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonMaximumSizeExceededException;
import org.bson.BsonObjectId;
import org.bson.BsonValue;

/** Loads seed files into a database that has no rows, and takes them out again if one is refused. */
public final class Loading {
    private static final int BATCH = 1000;

    private final MongoDatabase database;
    private final List<String> existing;
    private final Map<String, List<BsonValue>> inserted = new LinkedHashMap<>();

    /** The seed data or the database was unsuitable. The database is unchanged. */
    public static final class RefusedException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        RefusedException(String message) {
            super(message + "\nNothing was loaded.", null, false, false);
        }
    }

    public Loading(MongoDatabase database) {
        this.database = database;
        this.existing = database.listCollectionNames().into(new ArrayList<>());
    }

    /** Returns the number of rows. */
    public int load(Map<String, Seed> seeds) {
        List<String> filled = existing.stream()
                .filter(name ->
                        Connection.isTeams(name) && collection(name).find().first() != null)
                .sorted()
                .toList();
        if (!filled.isEmpty()) {
            throw new RefusedException("The database " + database.getName() + " is not empty: it has rows in "
                    + String.join(", ", filled) + ".");
        }
        seeds.forEach((name, seed) -> {
            if (!Connection.isTeams(name) || name.contains("$")) {
                throw new RefusedException(seed.file() + ": A collection cannot be called " + name + ".");
            }
        });
        try {
            seeds.forEach(this::insert);
        } catch (RuntimeException failure) {
            undo(failure);
            throw failure;
        }
        return inserted.values().stream().mapToInt(List::size).sum();
    }

    private void insert(String name, Seed seed) {
        List<BsonValue> ids = new ArrayList<>();
        inserted.put(name, ids);
        for (List<Seed.Row> batch : batches(seed.rows())) {
            List<BsonDocument> documents =
                    batch.stream().map(Seed.Row::document).toList();
            documents.forEach(document -> ids.add(document.computeIfAbsent("_id", key -> new BsonObjectId())));
            try {
                collection(name).insertMany(documents);
            } catch (MongoBulkWriteException refused) {
                if (refused.getWriteErrors().isEmpty()) {
                    throw refused;
                }
                BulkWriteError error = refused.getWriteErrors().get(0);
                // The refused row's id may be that of a row which somebody else has just written.
                ids.subList(ids.size() - batch.size() + error.getIndex(), ids.size())
                        .clear();
                throw new RefusedException(
                        seed.file() + ":" + batch.get(error.getIndex()).line() + ": MongoDB refused this document: "
                                + error.getMessage());
            } catch (BsonMaximumSizeExceededException large) {
                Seed.Row largest = batch.stream()
                        .max(Comparator.comparingInt(
                                row -> row.document().toJson().length()))
                        .orElseThrow();
                throw new RefusedException(seed.file() + ":" + largest.line() + ": " + large.getMessage());
            }
        }
    }

    private void undo(RuntimeException cause) {
        try {
            inserted.forEach((name, ids) -> {
                batches(ids).forEach(batch -> collection(name).deleteMany(Filters.in("_id", batch)));
                if (!existing.contains(name) && collection(name).find().first() == null) {
                    collection(name).drop();
                }
            });
        } catch (RuntimeException failure) {
            throw new GenerationException(
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                            + "\nThe rows loaded so far could not be taken out again (" + failure.getMessage()
                            + "). Empty "
                            + String.join(", ", inserted.keySet()) + " before you try again.");
        }
    }

    private static <T> List<List<T>> batches(List<T> all) {
        return IntStream.iterate(0, from -> from < all.size(), from -> from + BATCH)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + BATCH)))
                .toList();
    }

    private MongoCollection<BsonDocument> collection(String name) {
        return database.getCollection(name, BsonDocument.class);
    }
}
