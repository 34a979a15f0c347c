package dev.baton.write;

import dev.baton.access.Access;
import dev.baton.model.Action;
import dev.baton.model.ObjectType;
import dev.baton.store.Transaction;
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
    private final Sweeper sweeper;
    private final int mostRows;

    Deletion(CallerSession scope, Extensions extensions, Cascade cascade, Sweeper sweeper, int mostRows) {
        this.scope = scope;
        this.access = scope.access();
        this.transaction = scope.transaction();
        this.extensions = extensions;
        this.cascade = cascade;
        this.sweeper = sweeper;
        this.mostRows = mostRows;
    }

    BsonDocument run(ObjectType type, BsonValue id, BsonDocument input) {
        access.admit(type, Action.DELETE);
        Permissions permissions = new Permissions(access, extensions);
        BsonDocument row = permissions.target(type, id);
        permissions.requireRule(type, Action.DELETE, row);
        transaction.takeTurn(type.collection(), id);
        Stamps.expectVersion(type, row, input.clone());
        permissions.requirePolicies(type, Action.DELETE, row, null);
        extensions.before(scope, type, row, null);
        cascade.requireUnrestricted(transaction.session(), type, id);
        transaction.delete(type.collection(), List.of(row));
        Deque<Cascade.Gone> work = new ArrayDeque<>(List.of(new Cascade.Gone(type, List.of(id))));
        int left = mostRows;
        while (!work.isEmpty() && left > 0) {
            Cascade.Gone gone = work.remove();
            left -= cascade.step(transaction, gone, left, work::add);
            if (left == 0) {
                work.add(gone);
            }
        }
        work.forEach(gone -> sweeper.leave(transaction, gone));
        access.forget();
        extensions.after(scope, type, row, null);
        return row;
    }
}
