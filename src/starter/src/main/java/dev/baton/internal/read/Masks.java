package dev.baton.internal.read;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.model.Action;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** Takes out of rows the fields that the caller may not read, before a team's code gets them. */
public final class Masks {
    private Masks() {}

    /** The rows, or copies of them without their guarded fields. It looks only at {@code fields} when given. */
    public static List<ReadableRow> apply(
            Access access, ObjectType type, @Nullable List<String> fields, List<ReadableRow> rows) {
        if (access.system() || !needed(access.model(), type, fields)) {
            return rows;
        }
        List<ReadableRow> copies = rows.stream().map(ReadableRow::copy).toList();
        strip(access, type, fields, ReadableRow.documents(copies));
        return copies;
    }

    /** The same for rows that the caller has just written. A repository returns them even if they may not read them. */
    public static List<BsonDocument> applyToWritten(Access access, ObjectType type, List<BsonDocument> rows) {
        if (access.system() || !needed(access.model(), type, null)) {
            return rows;
        }
        List<BsonDocument> copies = rows.stream().map(BsonDocument::clone).toList();
        strip(access, type, null, copies);
        return copies;
    }

    /** Whether any of the fields, or of the documents embedded in them, has a rule. */
    public static boolean needed(Model model, ObjectType type, @Nullable List<String> fields) {
        return guards(model, type, fields, new HashSet<>());
    }

    private static boolean guards(Model model, ObjectType type, @Nullable List<String> fields, Set<String> entered) {
        return stored(type, fields).stream()
                .anyMatch(field -> field.guarded()
                        || (field.shape().kind() == Kind.EMBEDDED
                                && entered.add(field.shape().type())
                                && guards(model, model.target(field), null, entered)));
    }

    private static void strip(Access access, ObjectType type, @Nullable List<String> fields, List<BsonDocument> rows) {
        // A rule sees its row whole, so all are decided before anything is removed.
        Map<String, List<Boolean>> readable = new HashMap<>();
        for (Field field : stored(type, fields)) {
            if (field.guarded()) {
                readable.put(field.path(), access.holds(access.rule(field, Action.READ), rows));
            }
        }
        readable.forEach((path, verdicts) -> IntStream.range(0, rows.size())
                .filter(i -> !verdicts.get(i))
                .forEach(i -> rows.get(i).remove(path)));
        for (Field field : stored(type, fields)) {
            if (field.shape().kind() == Kind.EMBEDDED && !rows.isEmpty()) {
                List<BsonDocument> inner = rows.stream()
                        .flatMap(row -> DocumentPaths.documents(row.get(field.path())))
                        .toList();
                strip(access, access.model().target(field), null, inner);
            }
        }
    }

    private static List<Field> stored(ObjectType type, @Nullable List<String> names) {
        return type.fields().stream()
                .filter(field -> field.stored() && (names == null || names.contains(field.name())))
                .toList();
    }
}
