package dev.baton.internal.write;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Checks the rows that a write points at. */
final class References {
    private record Pointer(ObjectType target, BsonValue id, String key) {}

    private References() {}

    /** Each must be one that the caller may read. Like {@code can}, this asks the rules and not the scopes. */
    static void requireReadable(Access access, ObjectType type, BsonDocument values) {
        byTarget(access.model(), type, values).forEach((target, pointers) -> {
            if (!target.stored().open()) {
                access.requireToken();
            }
            access.prefetch(target, ids(pointers), List.of());
            requireAll(pointers, access.readable(target, load(access, target, ids(pointers))));
        });
    }

    /** Each must be a readable row of the very type that its ID names, and not of a sibling. */
    static void requireMentioned(Access access, Draft draft) {
        draft.tree()
                .flatMap(each -> each.mentions().stream())
                .map(mention -> new Pointer(mention.type(), mention.id(), mention.key()))
                .collect(Collectors.groupingBy(Pointer::target, LinkedHashMap::new, Collectors.toList()))
                .forEach((member, pointers) -> {
                    access.requireScopes(member, Action.READ);
                    requireAll(pointers, access.readable(member, load(access, member, ids(pointers))));
                });
    }

    /** Each must exist, and go on existing until the transaction ends. */
    static void hold(Access access, Transaction transaction, ObjectType type, BsonDocument values) {
        byTarget(access.model(), type, values).forEach((target, pointers) -> {
            requireAll(pointers, load(access, target, ids(pointers)));
            pointers.forEach(pointer -> transaction.hold(target.collection(), pointer.id()));
        });
    }

    /** The one answer for a row that is missing and for one that is hidden. */
    static ApiException notFound(ObjectType type, String key) {
        return new ApiException(
                ErrorType.NOT_FOUND, "There is no " + type.name() + " with the ID given as '" + key + "'.");
    }

    /** The rows with these ids, whether or not the caller may read them; null for one that does not exist. */
    static List<@Nullable BsonDocument> load(Access access, ObjectType type, List<BsonValue> ids) {
        List<@Nullable BsonDocument> documents = new ArrayList<>();
        for (ReadableRow row : access.asSystem().load(type, ids)) {
            documents.add(row == null ? null : row.document());
        }
        return documents;
    }

    private static List<BsonValue> ids(List<Pointer> pointers) {
        return pointers.stream().map(Pointer::id).toList();
    }

    private static void requireAll(List<Pointer> pointers, List<?> rows) {
        int missing = rows.indexOf(null);
        if (missing >= 0) {
            throw notFound(pointers.get(missing).target(), pointers.get(missing).key());
        }
    }

    private static Map<ObjectType, List<Pointer>> byTarget(Model model, ObjectType type, BsonDocument values) {
        return pointers(model, type, values, "")
                .collect(Collectors.groupingBy(Pointer::target, LinkedHashMap::new, Collectors.toList()));
    }

    private static Stream<Pointer> pointers(Model model, ObjectType type, BsonDocument values, String prefix) {
        return type.storedFields().stream().flatMap(field -> {
            BsonValue value = values.get(field.path(), BsonNull.VALUE);
            if (field.reference() && !value.isNull()) {
                // Whether another service has the entity, or would show it, cannot be known here.
                return model.target(field).remote() != null
                        ? Stream.empty()
                        : Encodings.ids(field, values).stream()
                                .distinct()
                                .map(id -> new Pointer(model.target(field), id, prefix + field.key()));
            }
            return DocumentPaths.documents(field.embedded() ? value : null)
                    .flatMap(inner -> pointers(model, model.target(field), inner, prefix + field.key() + "."));
        });
    }
}
