package dev.baton.internal.write;

import dev.baton.error.ApiException;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.Form;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/** The one way to write rows, where a single write is a batch of one. Each method needs a session that is in a transaction. */
public final class Writer {
    private final Extensions extensions;
    private final Validation validation;
    private final Cascade cascade;
    private final CascadeWorker cascadeWorker;
    private final Viewers viewers;
    private final int mostRows;

    /** One write takes at most {@code mostRows} rows, and deletes as many more by cascade in its transaction. */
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
        InputErrors errors = new InputErrors();
        return create(scope, List.of(new NewRow(draft, errors)), ifExists, errors)
                .get(0);
    }

    List<BsonDocument> createAll(CallerSession scope, List<Draft> drafts, IfExists ifExists) {
        InputErrors errors = new InputErrors();
        List<NewRow> rows = IntStream.range(0, drafts.size())
                .mapToObj(i -> new NewRow(drafts.get(i), errors.item(i)))
                .toList();
        return rows.isEmpty() ? List.of() : create(scope, rows, ifExists, errors);
    }

    BsonDocument update(CallerSession scope, ObjectType type, Edit edit) {
        InputErrors errors = new InputErrors();
        return update(scope, type, List.of(new Update.Row(edit, errors)), errors)
                .get(0);
    }

    List<BsonDocument> updateAll(CallerSession scope, ObjectType type, List<Edit> edits) {
        requireWithinLimit(edits.size(), "update");
        InputErrors errors = new InputErrors();
        List<Update.Row> rows = IntStream.range(0, edits.size())
                .mapToObj(i -> new Update.Row(edits.get(i), errors.item(i)))
                .toList();
        return rows.isEmpty() ? List.of() : update(scope, type, rows, errors);
    }

    BsonDocument delete(CallerSession scope, ObjectType type, BsonValue id, BsonDocument values) {
        return delete(scope, type, List.of(id), values).get(0);
    }

    List<BsonDocument> deleteAll(CallerSession scope, ObjectType type, List<BsonValue> ids) {
        List<BsonValue> distinct =
                ids.stream().map(Comparisons::canonical).distinct().toList();
        requireWithinLimit(distinct.size(), "delete");
        return distinct.isEmpty() ? List.of() : delete(scope, type, distinct, new BsonDocument());
    }

    private List<BsonDocument> create(CallerSession scope, List<NewRow> rows, IfExists ifExists, InputErrors errors) {
        List<ObjectType> types = rows.stream()
                .flatMap(row -> row.draft().tree())
                .map(Draft::type)
                .toList();
        // A row that stands alone may nest as many as a list may hold.
        requireWithinLimit(rows.size() == 1 ? types.size() - 1 : types.size(), "create");
        ObjectType type = types.get(0);
        return step(scope, errors, () -> {
            if (types.stream().distinct().anyMatch(each -> storesViewer(scope, each))) {
                viewers.ensure(scope);
            }
            return ifExists == IfExists.FAIL
                    ? new Creation(scope, extensions, validation, false).run(type, rows)
                    : new Upsert(scope, extensions, validation, type, ifExists).run(rows);
        });
    }

    private List<BsonDocument> update(CallerSession scope, ObjectType type, List<Update.Row> rows, InputErrors errors) {
        return step(scope, errors, () -> new Update(scope, extensions, validation, type).run(rows));
    }

    private List<BsonDocument> delete(CallerSession scope, ObjectType type, List<BsonValue> ids, BsonDocument values) {
        Deletion deletion = new Deletion(scope, extensions, cascade, cascadeWorker, mostRows);
        return step(scope, new InputErrors(), () -> deletion.run(type, ids, values));
    }

    /** Whether a new row may refer to the caller's own, which must then exist. */
    private static boolean storesViewer(CallerSession scope, ObjectType type) {
        ObjectType viewer = scope.access().model().viewer();
        return type.storedFields().stream()
                .anyMatch(field -> field.stamp() == Stamp.VIEWER
                        || (field.server().suppliedOnCreate()
                                && viewer != null
                                && field.shape().type().equals(viewer.name())));
    }

    private void requireWithinLimit(int rows, String verb) {
        if (rows > mostRows) {
            throw ApiException.badArgument("input", "at most " + mostRows + " rows to " + verb, String.valueOf(rows));
        }
    }

    private static List<BsonDocument> step(
            CallerSession scope, InputErrors errors, Supplier<List<BsonDocument>> write) {
        Transaction transaction = scope.transaction();
        scope.access().forget();
        return transaction.step(() -> {
            List<BsonDocument> rows = write.get();
            errors.requireNone();
            return rows;
        });
    }
}
