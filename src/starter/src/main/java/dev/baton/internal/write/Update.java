package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.internal.access.Access;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.Transaction;
import dev.baton.model.Action;
import java.util.List;
import java.util.Objects;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/** Changes the given fields of one row. */
final class Update {
    private final CallerSession scope;
    private final Access access;
    private final Transaction transaction;
    private final Extensions extensions;
    private final Validation validation;

    Update(CallerSession scope, Extensions extensions, Validation validation) {
        this.scope = scope;
        this.access = scope.access();
        this.transaction = scope.transaction();
        this.extensions = extensions;
        this.validation = validation;
    }

    BsonDocument run(ObjectType type, Edit edit) {
        BsonValue id = edit.id();
        access.requireScopes(type, Action.UPDATE);
        Permissions permissions = new Permissions(access, extensions);
        BsonDocument read = permissions.target(type, id);
        permissions.requireRule(type, Action.UPDATE, read);
        transaction.lockRow(type.collection(), id);
        BsonDocument given = edit.values().apply(read).clone();
        given.remove("_id");
        ServerFields.expectVersion(type, read, given);
        permissions.requireNoStamps(type, given);
        permissions.requireFieldRules(type, Action.UPDATE, given, read);
        References.requireReadable(access, type, given);
        List<FieldError> errors = validation.of(type, given, read, field -> true);
        if (!errors.isEmpty()) {
            BsonDocument wished = read.clone();
            Documents.patch(access.model(), type, wished, given);
            permissions.requireRule(type, Action.UPDATE, wished);
            permissions.requireMove(type, read, wished);
            Validation.require(Validation.merge(errors, Uniqueness.findConflicts(scope, type, wished, given)));
        }

        BsonDocument values = given.clone();
        extensions.before(scope, type, read, values);
        // Read again, as a hook may have written this very row.
        BsonDocument before = new Permissions(access.asSystem(), extensions).target(type, id);
        Validation.require(validation.of(
                type, values, before, field -> !Objects.equals(given.get(field.path()), values.get(field.path()))));
        ServerFields.update(type, before, values);
        BsonDocument after = before.clone();
        BsonDocument update = Documents.patch(access.model(), type, after, values);
        permissions.requireRule(type, Action.UPDATE, after);
        permissions.requireFieldRules(type, Action.UPDATE, given, after);
        permissions.requireMove(type, before, after);
        permissions.requirePolicies(type, Action.UPDATE, before, values);
        Uniqueness.requireFree(scope, type, after, given);
        References.hold(access, transaction, type, values);
        store(type, before, update, given);
        if (permissions.reaches(access.rule(type, Action.UPDATE), type)) {
            permissions.requireRule(type, Action.UPDATE, after);
        }
        extensions.after(scope, type, before, after);
        return after;
    }

    private void store(ObjectType type, BsonDocument before, BsonDocument update, BsonDocument given) {
        try {
            if (!update.isEmpty()) {
                transaction.update(type.collection(), before, ServerFields.sameVersion(type, before), update);
            }
        } catch (DuplicateException duplicate) {
            throw Uniqueness.refused(type, given, duplicate);
        }
        access.forget();
    }
}
