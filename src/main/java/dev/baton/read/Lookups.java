package dev.baton.read;

import dev.baton.access.Access;
import dev.baton.model.Action;
import dev.baton.model.ObjectType;
import dev.baton.store.Criteria;
import dev.baton.store.Slice;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** Finds rows by the fields of a unique index. */
public final class Lookups {
    private Lookups() {}

    /** For each key, a document of BSON names and values, the row that has it; null when missing or hidden. */
    public static List<@Nullable BsonDocument> find(Access access, ObjectType type, List<BsonDocument> keys) {
        access.admit(type, Action.READ);
        List<Slice> slices = new ArrayList<>();
        for (BsonDocument key : keys) {
            BsonDocument filter = new BsonDocument();
            key.forEach((path, value) -> filter.put(path, new BsonDocument("$eq", value)));
            slices.add(Slice.of(Criteria.of(filter), 1));
        }
        List<@Nullable BsonDocument> rows = new ArrayList<>();
        for (List<BsonDocument> found : access.session().read(type.collection(), slices)) {
            found.forEach(row -> access.remember(type, row));
            rows.add(found.isEmpty() ? null : found.get(0));
        }
        return access.readable(type, rows);
    }
}
