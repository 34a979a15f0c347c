package dev.baton.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A place where rows of {@code type} store a reference.
 *
 * @param path its query path, dotted inside embedded documents
 */
public record Referrer(ObjectType type, String path, String target, OnDelete onDelete, Field field) {
    /** Every such place in a schema. The build allows none inside an embedded type that holds itself. */
    public static List<Referrer> all(Model model) {
        List<Referrer> found = new ArrayList<>();
        model.storedTypes().forEach(type -> collect(model, type, List.of(type), "", found));
        return found;
    }

    private static void collect(
            Model model, ObjectType type, List<ObjectType> entered, String prefix, List<Referrer> found) {
        for (Field field : entered.get(entered.size() - 1).fields()) {
            if (field.source() instanceof Source.Stored stored && field.reference()) {
                found.add(new Referrer(
                        type, prefix + field.queryPath(), field.shape().type(), stored.onDelete(), field));
            } else if (field.embedded() && !entered.contains(model.target(field))) {
                List<ObjectType> deeper = Stream.concat(entered.stream(), Stream.of(model.target(field)))
                        .toList();
                collect(model, type, deeper, prefix + field.path() + ".", found);
            }
        }
    }
}
