package dev.baton.internal.store;

import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;

/** The steps that take writes back where MongoDB has no transactions. */
final class Undo {
    private Undo() {}

    static Consumer<Session> inserts(String collection, List<BsonDocument> rows) {
        return back -> back.collection(collection).deleteMany(Transaction.byIds(rows));
    }

    static Consumer<Session> deletes(String collection, List<BsonDocument> rows) {
        return back -> rows.forEach(row -> back.putBack(collection, row));
    }

    static Consumer<Session> updates(String collection, List<RowUpdate> updates) {
        return restore(collection, updates, update -> new BsonDocument());
    }

    /** For a batch of which only some took effect. It leaves alone a row that lacks what was to be written. */
    static Consumer<Session> someUpdates(String collection, List<RowUpdate> updates) {
        return restore(collection, updates, update -> {
            BsonDocument written = new BsonDocument();
            update.getDocument("$set", new BsonDocument())
                    .forEach((path, value) -> written.put(path, new BsonDocument("$eq", value)));
            update.getDocument("$unset", new BsonDocument())
                    .keySet()
                    .forEach(path -> written.put(path, new BsonDocument("$exists", BsonBoolean.FALSE)));
            return written;
        });
    }

    private static Consumer<Session> restore(
            String collection, List<RowUpdate> updates, Function<BsonDocument, BsonDocument> condition) {
        return back -> {
            List<UpdateOneModel<BsonDocument>> steps = new ArrayList<>();
            for (RowUpdate each : updates) {
                BsonDocument filter = Criteria.of(condition.apply(each.update()))
                        .and(Transaction.byIds(List.of(each.row())))
                        .filter();
                steps.add(new UpdateOneModel<>(filter, oldFields(each)));
            }
            // Newest first, as a row may have taken a unique value from an earlier one.
            Collections.reverse(steps);
            back.collection(collection).bulkWrite(steps);
        };
    }

    /** Puts back the top-level fields that an update touched. */
    private static Bson oldFields(RowUpdate update) {
        BsonDocument row = update.row();
        return Updates.combine(update.update().values().stream()
                .flatMap(paths -> paths.asDocument().keySet().stream())
                .map(path -> path.split("\\.", 2)[0])
                .distinct()
                .map(name -> row.containsKey(name) ? Updates.set(name, row.get(name)) : Updates.unset(name))
                .toList());
    }
}
