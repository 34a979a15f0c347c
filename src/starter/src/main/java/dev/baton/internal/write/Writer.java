package dev.baton.internal.write;

import dev.baton.error.ApiException;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Form;
import java.util.List;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonValue;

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

    /** The row as it was stored. */
    BsonDocument create(CallerSession scope, Draft draft) {
        long rows = draft.tree().count();
        if (rows > mostRows) {
            throw ApiException.badArgument("input", "at most " + mostRows + " rows to create", String.valueOf(rows));
        }
        return step(scope, () -> {
            if (draft.tree()
                    .anyMatch(each ->
                            each.type().storedFields().stream().anyMatch(field -> field.stamp() == Stamp.VIEWER))) {
                viewers.ensure(scope);
            }
            return new Creation(scope, extensions, validation).run(draft);
        });
    }

    /** The row as it now is. */
    BsonDocument update(CallerSession scope, ObjectType type, BsonValue id, BsonDocument values) {
        return step(scope, () -> new Update(scope, extensions, validation).run(type, id, values));
    }

    /** The row as it was. {@code values} may hold the version that is expected. */
    BsonDocument delete(CallerSession scope, ObjectType type, BsonValue id, BsonDocument values) {
        return step(
                scope, () -> new Deletion(scope, extensions, cascade, cascadeWorker, mostRows).run(type, id, values));
    }

    private static BsonDocument step(CallerSession scope, Supplier<BsonDocument> write) {
        Transaction transaction = scope.transaction();
        scope.access().forget();
        return transaction.step(write);
    }
}
