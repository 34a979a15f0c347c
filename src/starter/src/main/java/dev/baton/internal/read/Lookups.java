package dev.baton.internal.read;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.value.Discriminators;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** Finds rows by the fields of a unique index. */
public final class Lookups {
    private Lookups() {}

    /** For each key, a document of BSON names and values, the row that has it; null when missing or hidden. */
    public static List<@Nullable ReadableRow> find(Access access, ObjectType type, List<BsonDocument> keys) {
        List<BsonDocument> filters = new ArrayList<>();
        for (BsonDocument key : keys) {
            BsonDocument filter = Discriminators.filter(type);
            key.forEach((path, value) ->
                    filter.put(field(type, path).queryPath(), Encodings.among(field(type, path), List.of(value))));
            filters.add(filter);
        }
        return access.findFirst(type, filters);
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
