package dev.baton.internal.read;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.value.Discriminators;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNumber;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;

/**
 * Finds rows by many keys of one unique index, in one command on any database.
 *
 * @param fields the index's fields, for each of which a key has one plain value
 */
public record KeyLookup(ObjectType type, List<Field> fields) {
    /** For each key its row, without the fields that the caller may not read. A hidden row or key finds nothing. */
    public List<Optional<BsonDocument>> find(Access access, List<List<BsonValue>> keys) {
        access.requireScopes(type, Action.READ);
        if (keys.isEmpty()) {
            return List.of();
        }
        Map<List<Object>, List<BsonDocument>> candidates =
                ReadableRow.documents(Masks.apply(access, type, null, access.findAll(type, filter(keys)))).stream()
                        .collect(Collectors.groupingBy(row -> bucket(fields.stream()
                                .flatMap(field -> Encodings.ids(field, row).stream())
                                .toList())));
        return keys.stream()
                .map(key -> candidates.getOrDefault(bucket(key), List.of()).stream()
                        .filter(row -> IntStream.range(0, fields.size())
                                .allMatch(i -> Encodings.holds(fields.get(i), row, key.get(i))))
                        .findFirst())
                .toList();
    }

    /** Keys that differ only in their last value share one condition. */
    private BsonDocument filter(List<List<BsonValue>> keys) {
        int last = fields.size() - 1;
        Map<List<BsonValue>, List<BsonValue>> lastValues = new LinkedHashMap<>();
        keys.forEach(key -> lastValues
                .computeIfAbsent(key.subList(0, last), prefix -> new ArrayList<>())
                .add(key.get(last)));
        BsonArray clauses = new BsonArray();
        lastValues.forEach((prefix, values) -> {
            BsonDocument clause = Discriminators.filter(type);
            for (int i = 0; i <= last; i++) {
                Field field = fields.get(i);
                clause.put(field.queryPath(), Encodings.among(field, i < last ? List.of(prefix.get(i)) : values));
            }
            clauses.add(clause);
        });
        return clauses.size() == 1 ? clauses.get(0).asDocument() : new BsonDocument("$or", clauses);
    }

    /** Equal for all forms in which a key may be stored, and seldom for two keys. */
    private static List<Object> bucket(List<BsonValue> key) {
        return key.stream()
                .<Object>map(value -> value instanceof BsonNumber number
                        ? (Object) (number.doubleValue() + 0.0)
                        : value instanceof BsonObjectId id
                                ? new BsonString(id.getValue().toHexString())
                                : value)
                .toList();
    }
}
