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

/** Deletes rows of one type, and as much of their cascade as one transaction should hold. */
final class Deletion {
    private final CallerSession scope;
    private final Access access;
    private final Transaction transaction;
    private final Extensions extensions;
    private final Cascade cascade;
    private final CascadeWorker cascadeWorker;
    private final Permissions permissions;
    private int cascadeBudget;

    Deletion(CallerSession scope, Extensions extensions, Cascade cascade, CascadeWorker cascadeWorker, int mostRows) {
        this.scope = scope;
        this.access = scope.access();
        this.transaction = scope.transaction();
        this.extensions = extensions;
        this.cascade = cascade;
        this.cascadeWorker = cascadeWorker;
        this.permissions = new Permissions(access, extensions);
        this.cascadeBudget = mostRows;
    }

    /** The rows as they were. {@code input} may hold the version that each must have. */
    List<BsonDocument> run(ObjectType type, List<BsonValue> ids, BsonDocument input) {
        access.requireScopes(type, Action.DELETE);
        ids.forEach(id -> Validation.require(MalformedId.errors("id", id)));
        List<BsonDocument> rows = permissions.targets(type, ids, i -> new InputErrors());
        permissions.prefetch(type, Action.DELETE, rows);
        rows.forEach(row -> permissions.requireRule(type, Action.DELETE, row));
        transaction.lockRows(type.collection(), ids);
        if (ids.size() > 1
                && (extensions.hooked(type) || new RuleReach(access).ruleReadsOwnRows(type, Action.DELETE))) {
            for (BsonValue id : ids) {
                // The cascade or a hook of an earlier row may have deleted it.
                if (References.load(access, type, List.of(id)).get(0) != null) {
                    run(type, List.of(id), input);
                }
            }
            return rows;
        }
        for (BsonDocument row : rows) {
            ServerFields.expectVersion(type, row, input.clone());
            permissions.requirePolicies(type, Action.DELETE, row, null);
            extensions.before(scope, type, row, null);
        }
        cascade.requireUnrestricted(transaction.session(), type, ids);
        transaction.delete(type.collection(), rows);
        cascade(new Cascade.DeletedRows(type, ids));
        access.forget();
        rows.forEach(row -> extensions.after(scope, type, row, null));
        return rows;
    }

    private void cascade(Cascade.DeletedRows first) {
        Deque<Cascade.DeletedRows> work = new ArrayDeque<>(List.of(first));
        while (!work.isEmpty() && cascadeBudget > 0) {
            Cascade.DeletedRows deleted = work.remove();
            cascadeBudget -= cascade.step(transaction, deleted, cascadeBudget, work::add);
            if (cascadeBudget == 0) {
                work.add(deleted);
            }
        }
        work.forEach(deleted -> cascadeWorker.enqueue(transaction, deleted));
    }
}
