package dev.baton.internal.write;

import dev.baton.internal.access.Access;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Transaction;
import dev.baton.model.Action;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/** Deletes one row, and as much of its cascade as one transaction should hold. */
final class Deletion {
    private final CallerSession scope;
    private final Access access;
    private final Transaction transaction;
    private final Extensions extensions;
    private final Cascade cascade;
    private final CascadeWorker cascadeWorker;
    private final int mostRows;

    Deletion(CallerSession scope, Extensions extensions, Cascade cascade, CascadeWorker cascadeWorker, int mostRows) {
        this.scope = scope;
        this.access = scope.access();
        this.transaction = scope.transaction();
        this.extensions = extensions;
        this.cascade = cascade;
        this.cascadeWorker = cascadeWorker;
        this.mostRows = mostRows;
    }

    BsonDocument run(ObjectType type, BsonValue id, BsonDocument input) {
        access.requireScopes(type, Action.DELETE);
        Permissions permissions = new Permissions(access, extensions);
        BsonDocument row = permissions.target(type, id);
        permissions.requireRule(type, Action.DELETE, row);
        transaction.lockRow(type.collection(), id);
        ServerFields.expectVersion(type, row, input.clone());
        permissions.requirePolicies(type, Action.DELETE, row, null);
        extensions.before(scope, type, row, null);
        cascade.requireUnrestricted(transaction.session(), type, id);
        transaction.delete(type.collection(), List.of(row));
        Deque<Cascade.DeletedRows> work = new ArrayDeque<>(List.of(new Cascade.DeletedRows(type, List.of(id))));
        int left = mostRows;
        while (!work.isEmpty() && left > 0) {
            Cascade.DeletedRows deleted = work.remove();
            left -= cascade.step(transaction, deleted, left, work::add);
            if (left == 0) {
                work.add(deleted);
            }
        }
        work.forEach(deleted -> cascadeWorker.enqueue(transaction, deleted));
        access.forget();
        extensions.after(scope, type, row, null);
        return row;
    }
}
