package dev.baton.internal.write;

import dev.baton.error.ApiException;
import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Form;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** The one way to write a row. Each method needs a session that is in a transaction. */
public final class Writer {
    private final Extensions extensions;
    private final Validation validation;
    private final Cascade cascade;
    private final CascadeWorker cascadeWorker;
    private final Viewers viewers;
    private final int mostRows;

    /** One transaction creates, or deletes by cascade, at most {@code mostRows} rows for each write. */
    public Writer(Model model, Store store, List<Form<?>> forms, Extensions extensions, int mostRows) {
        this.extensions = extensions;
        this.validation = new Validation(model, new Constraints(forms));
        this.cascade = new Cascade(model);
        this.cascadeWorker = new CascadeWorker(model, store, cascade, mostRows);
        this.viewers = new Viewers(validation, store);
        this.mostRows = mostRows;
    }

    public CascadeWorker cascadeWorker() {
        return cascadeWorker;
    }

    public Viewers viewers() {
        return viewers;
    }

    BsonDocument create(CallerSession scope, Draft draft, IfExists ifExists) {
        requireFew(draft.tree().count() - 1, "create");
        return step(scope, () -> {
            if (draft.tree()
                    .anyMatch(each ->
                            each.type().storedFields().stream().anyMatch(field -> field.stamp() == Stamp.VIEWER))) {
                viewers.ensure(scope);
            }
            BsonDocument existing = ifExists == IfExists.FAIL ? null : existing(scope, draft);
            if (existing == null) {
                return new Creation(scope, extensions, validation).run(draft);
            }
            return ifExists == IfExists.KEEP
                    ? existing
                    : update(scope, draft.type(), Edit.of(existing.get("_id", BsonNull.VALUE), draft.values()));
        });
    }

    List<BsonDocument> createAll(CallerSession scope, List<Draft> drafts, IfExists ifExists) {
        requireFew(drafts.stream().flatMap(Draft::tree).count(), "create");
        return each(scope, drafts, draft -> create(scope, draft, ifExists));
    }

    BsonDocument update(CallerSession scope, ObjectType type, Edit edit) {
        return step(scope, () -> new Update(scope, extensions, validation).run(type, edit));
    }

    List<BsonDocument> updateAll(CallerSession scope, ObjectType type, List<Edit> edits) {
        requireFew(edits.size(), "update");
        return each(scope, edits, edit -> update(scope, type, edit));
    }

    List<BsonDocument> deleteAll(CallerSession scope, ObjectType type, List<BsonValue> ids) {
        requireFew(ids.size(), "delete");
        return each(scope, ids.stream().distinct().toList(), id -> delete(scope, type, id, new BsonDocument()));
    }

    private static @Nullable BsonDocument existing(CallerSession scope, Draft draft) {
        ObjectType type = draft.type();
        scope.access().requireScopes(type, Action.CREATE);
        BsonDocument values = draft.values().clone();
        ServerFields.create(type, values, scope.access().viewerId());
        List<UniqueKey> keys = UniqueKey.all(type, values).stream().limit(1).toList();
        return UniqueKey.holders(scope.session(), type, keys).values().stream()
                .flatMap(List::stream)
                .filter(row -> scope.access().readable(type, List.of(row)).get(0) != null)
                .findFirst()
                .orElse(null);
    }

    private static <T> List<BsonDocument> each(CallerSession scope, List<T> items, Function<T, BsonDocument> write) {
        return step(scope, () -> {
            List<BsonDocument> rows = new ArrayList<>();
            List<FieldError> errors = new ArrayList<>();
            for (int i = 0; i < items.size(); i++) {
                try {
                    rows.add(write.apply(items.get(i)));
                } catch (InvalidInputException invalid) {
                    for (FieldError error : invalid.errors()) {
                        errors.add(error.at(i));
                    }
                }
            }
            Validation.require(errors);
            return rows;
        });
    }

    private void requireFew(long rows, String verb) {
        if (rows > mostRows) {
            throw ApiException.badArgument("input", "at most " + mostRows + " rows to " + verb, String.valueOf(rows));
        }
    }

    /** The row as it was. {@code values} may hold the version that is expected. */
    BsonDocument delete(CallerSession scope, ObjectType type, BsonValue id, BsonDocument values) {
        return step(
                scope, () -> new Deletion(scope, extensions, cascade, cascadeWorker, mostRows).run(type, id, values));
    }

    private static <T> T step(CallerSession scope, Supplier<T> write) {
        Transaction transaction = scope.transaction();
        scope.access().forget();
        return transaction.step(write);
    }
}
