package dev.baton.read;

import dev.baton.access.Access;
import dev.baton.access.ReadableRow;
import dev.baton.id.Encodings;
import dev.baton.model.Field;
import dev.baton.model.ObjectType;
import dev.baton.value.Discriminators;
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
