package dev.baton.internal.write;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.error.FieldError;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Checks the rows that a write points at. */
final class References {
    /** The values of one row of an input. */
    record Holder(ObjectType type, BsonDocument values, InputErrors errors) {}

    private record Pointer(ObjectType target, BsonValue id, String key) {}

    private References() {}

    /**
     * Each must be one that the caller may read. Like {@code can}, this asks the rules and not the scopes. In a list of
     * rows, one that is not is a field error, so that all are reported.
     *
     * @return the errors of each row with a reference that is malformed or not found, about which no rule may be asked
     */
    static Set<InputErrors> requireReadable(Access access, List<Holder> holders) {
        List<List<Pointer>> pointers = holders.stream()
                .map(holder -> pointers(access.model(), holder.type(), holder.values(), "")
                        .toList())
                .toList();
        Set<Pointer> readable = new HashSet<>();
        byTarget(pointers.stream().flatMap(List::stream)).forEach((target, some) -> {
            if (target.stored().open() || access.system() || access.caller().authenticated()) {
                access.prefetch(target, ids(some), List.of());
                List<@Nullable ReadableRow> rows = access.readable(target, load(access, target, ids(some)));
                IntStream.range(0, some.size())
                        .filter(i -> rows.get(i) != null)
                        .forEach(i -> readable.add(some.get(i)));
            }
        });
        Set<InputErrors> unresolved = new HashSet<>();
        for (int i = 0; i < holders.size(); i++) {
            InputErrors errors = holders.get(i).errors();
            for (Pointer pointer : pointers.get(i)) {
                if (!readable.contains(pointer)) {
                    unresolved.add(errors);
                    report(access, pointer, errors);
                }
            }
        }
        return unresolved;
    }

    private static void report(Access access, Pointer pointer, InputErrors errors) {
        if (MalformedId.is(pointer.id())) {
            // Validation reports it.
            return;
        }
        if (!pointer.target().stored().open()) {
            access.requireToken();
        }
        if (!errors.inList()) {
            throw notFound(pointer.target(), pointer.key());
        }
        errors.add(List.of(missing(pointer.key())));
    }

    private static FieldError missing(String key) {
        int dot = key.indexOf('.');
        return dot < 0
                ? FieldError.of(key, "was not found")
                : FieldError.around(key.substring(0, dot), List.of(missing(key.substring(dot + 1))));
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
    static void hold(Access access, Transaction transaction, ObjectType type, List<BsonDocument> rows) {
        byTarget(rows.stream().flatMap(values -> pointers(access.model(), type, values, "")))
                .forEach((target, pointers) -> {
                    requireAll(pointers, load(access, target, ids(pointers)));
                    transaction.hold(target.collection(), ids(pointers));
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

    private static Map<ObjectType, List<Pointer>> byTarget(Stream<Pointer> pointers) {
        return pointers.filter(pointer -> !MalformedId.is(pointer.id()))
                .distinct()
                .collect(Collectors.groupingBy(Pointer::target, LinkedHashMap::new, Collectors.toList()));
    }

    private static Stream<Pointer> pointers(Model model, ObjectType type, BsonDocument values, String prefix) {
        return type.storedFields().stream().flatMap(field -> {
            BsonValue value = values.get(field.path(), BsonNull.VALUE);
            if (field.reference() && !value.isNull()) {
                ObjectType target = model.target(field);
                Stream<BsonValue> malformed =
                        (value instanceof BsonArray items ? items.stream() : Stream.of(value)).filter(MalformedId::is);
                // Whether another service has the entity, or would show it, cannot be known here.
                Stream<BsonValue> ids =
                        target.remote() != null ? Stream.empty() : Encodings.ids(field, values).stream();
                return Stream.concat(malformed, ids)
                        .distinct()
                        .map(id -> new Pointer(target, id, prefix + field.key()));
            }
            return DocumentPaths.documents(field.embedded() ? value : null)
                    .flatMap(inner -> pointers(model, model.target(field), inner, prefix + field.key() + "."));
        });
    }
}
