package dev.baton.read;

import dev.baton.access.Access;
import dev.baton.id.Encodings;
import dev.baton.model.Action;
import dev.baton.model.Field;
import dev.baton.model.ObjectType;
import dev.baton.store.Criteria;
import dev.baton.store.Slice;
import dev.baton.value.Tags;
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
            BsonDocument filter = Tags.filter(type);
            key.forEach((path, value) ->
                    filter.put(field(type, path).queryPath(), Encodings.among(field(type, path), List.of(value))));
            slices.add(Slice.of(Criteria.of(filter), 1));
        }
        List<@Nullable BsonDocument> rows = new ArrayList<>();
        for (List<BsonDocument> found : access.session().read(type.collection(), slices)) {
            found.forEach(row -> access.remember(type, row));
            rows.add(found.isEmpty() ? null : found.get(0));
        }
        return access.readable(type, rows);
    }

    /** Whether a row has all of a key. */
    public static boolean has(ObjectType type, BsonDocument row, BsonDocument key) {
        return key.entrySet().stream()
                .allMatch(part -> Encodings.holds(field(type, part.getKey()), row, part.getValue()));
    }

    private static Field field(ObjectType type, String path) {
        return type.fields().stream()
                .filter(field -> field.stored() && field.path().equals(path))
                .findFirst()
                .orElseThrow();
    }
}
