package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.ObjectType;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * Creates the rows whose key is free, and keeps or updates the others. A row that the caller may not read counts as
 * missing, so its key is refused like any that is taken. Two transactions that insert one key conflict, and the one that
 * is retried finds the other's row.
 */
final class Upsert {
    private record Existing(UniqueKey key, BsonDocument row) {}

    private final CallerSession scope;
    private final Access access;
    private final Validation validation;
    private final Creation creation;
    private final Update update;
    private final ObjectType type;
    private final IfExists ifExists;

    Upsert(CallerSession scope, Extensions extensions, Validation validation, ObjectType type, IfExists ifExists) {
        this.scope = scope;
        this.access = scope.access();
        this.validation = validation;
        this.creation = new Creation(scope, extensions, validation, true);
        this.update = new Update(scope, extensions, validation, type);
        this.type = type;
        this.ifExists = ifExists;
    }

    /** The rows as they now are, which count only if none has field errors. */
    List<BsonDocument> run(List<NewRow> rows) {
        access.requireScopes(type, Action.CREATE);
        if (ServerValues.reads(access.model(), type).anyMatch(reads -> reads.readsOtherRows(access.model()))) {
            // A key must not be worked out from a row that the caller may not read.
            References.requireReadable(
                    access,
                    rows.stream()
                            .map(row -> new References.Holder(type, row.given(), row.errors()))
                            .toList());
        }
        Map<Integer, Existing> existing = findExisting(keys(rows));
        List<NewRow> missing = new ArrayList<>();
        List<Update.Row> edits = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            NewRow row = rows.get(i);
            Existing found = existing.get(i);
            if (found != null && ifExists == IfExists.UPDATE) {
                edits.add(edit(row, found));
            } else if (found != null) {
                row.errors().add(validation.of(type, row.given(), found.row(), field -> true));
            } else if (!row.errors().failed()) {
                missing.add(row);
            }
        }
        List<NewRow> resolved = creation.check(missing);
        List<Update.Loaded> loaded = edits.isEmpty() ? List.of() : update.check(edits);
        if (InputRow.anyFailed(rows)) {
            creation.reportConflicts(type, resolved);
            update.reportConflicts(loaded);
            return List.of();
        }
        if (missing.size() + edits.size() > 1
                && !(creation.independent(missing) && (edits.isEmpty() || update.independent(loaded)))) {
            return InputRow.oneByOne(scope, rows, this::run);
        }
        // Updates go first, since they may free a key.
        List<BsonDocument> updated = edits.isEmpty() ? List.of() : update.write(loaded);
        List<BsonDocument> created = missing.isEmpty() ? List.of() : creation.write(type, missing);
        return InputRow.anyFailed(rows) ? List.of() : inOrder(rows.size(), existing, created, updated);
    }

    /** The place of each key. A row's key is its id, or else its values in the first unique index that it covers. */
    private Map<UniqueKey, Integer> keys(List<NewRow> rows) {
        List<BsonDocument> values = creation.valuesWithoutHooks(type, rows);
        Map<UniqueKey, Integer> places = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            List<UniqueKey> keys = UniqueKey.all(type, Documents.whole(access.model(), type, values.get(i)));
            if (!keys.isEmpty()
                    && !rows.get(i).errors().failed()
                    && keys.get(0).values().stream().noneMatch(MalformedId::is)
                    && places.putIfAbsent(keys.get(0), i) != null) {
                String key =
                        Uniqueness.blamed(type, rows.get(i).given(), keys.get(0).paths());
                rows.get(i).errors().add(List.of(FieldError.of(key, Validation.REPEATED)));
            }
        }
        return places;
    }

    /** By place, the rows that have the keys. Finding one shows its key, so the caller must be able to read that too. */
    private Map<Integer, Existing> findExisting(Map<UniqueKey, Integer> places) {
        Map<UniqueKey, List<BsonDocument>> holders = UniqueKey.holders(scope.session(), type, places.keySet());
        List<UniqueKey> keys =
                places.keySet().stream().filter(holders::containsKey).toList();
        List<BsonDocument> rows = keys.stream()
                .map(key -> Objects.requireNonNull(holders.get(key)).get(0))
                .toList();
        List<@Nullable ReadableRow> readable = access.readable(type, new ArrayList<>(rows));
        Map<String, List<Boolean>> shown = new HashMap<>();
        for (Field field : type.storedFields()) {
            if (field.guarded() && keys.stream().anyMatch(key -> key.paths().contains(field.path()))) {
                shown.put(field.path(), access.holds(access.rule(field, Action.READ), rows));
            }
        }
        Map<Integer, Existing> existing = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            int at = i;
            UniqueKey key = keys.get(i);
            ReadableRow row = readable.get(i);
            if (row != null
                    && shown.entrySet().stream()
                            .allMatch(field -> !key.paths().contains(field.getKey())
                                    || field.getValue().get(at))) {
                access.remember(row);
                existing.put(places.get(key), new Existing(key, row.document()));
            }
        }
        return existing;
    }

    /** The key's fields do not change, so they are left out, and need no right to update them. */
    private static Update.Row edit(NewRow row, Existing existing) {
        row.draft().children().forEach((connection, children) -> {
            if (!children.isEmpty()) {
                row.errors().add(List.of(FieldError.of(connection, "cannot be given for a row that exists")));
            }
        });
        UnaryOperator<BsonDocument> given =
                Objects.requireNonNullElse(row.draft().overExisting(), stored -> row.given());
        return new Update.Row(
                new Edit(Documents.id(existing.row()), stored -> {
                    BsonDocument values = given.apply(stored).clone();
                    existing.key().paths().forEach(values::remove);
                    return values;
                }),
                row.errors());
    }

    private List<BsonDocument> inOrder(
            int count, Map<Integer, Existing> existing, List<BsonDocument> created, List<BsonDocument> updated) {
        Iterator<BsonDocument> nextCreated = created.iterator();
        Iterator<BsonDocument> nextUpdated = updated.iterator();
        List<BsonDocument> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Existing found = existing.get(i);
            rows.add(found == null ? nextCreated.next() : ifExists == IfExists.KEEP ? found.row() : nextUpdated.next());
        }
        return rows;
    }
}
