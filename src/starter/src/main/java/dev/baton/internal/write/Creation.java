package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.access.Access;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.RawIds;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.Transaction;
import dev.baton.model.Action;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.types.ObjectId;

/** Creates a row, and then the rows nested in it, whose rules see their parent. */
final class Creation {
    private final CallerSession scope;
    private final Access access;
    private final Transaction transaction;
    private final Extensions extensions;
    private final Validation validation;

    Creation(CallerSession scope, Extensions extensions, Validation validation) {
        this.scope = scope;
        this.access = scope.access();
        this.transaction = scope.transaction();
        this.extensions = extensions;
        this.validation = validation;
    }

    BsonDocument run(Draft draft) {
        Permissions permissions = new Permissions(access, extensions);
        draft.tree().forEach(each -> {
            access.requireScopes(each.type(), Action.CREATE);
            permissions.requireNoStamps(each.type(), each.values());
        });
        draft.tree().forEach(each -> References.requireReadable(access, each.type(), each.values()));
        ObjectType type = draft.type();
        List<FieldError> errors = validation.ofTree(draft, null, extensions::hooked);
        if (!errors.isEmpty()) {
            BsonDocument values = draft.values().clone();
            ServerFields.create(type, values, access.viewerId());
            BsonDocument row = Documents.whole(access.model(), type, values);
            // Only someone who may create the row learns what is taken.
            boolean granted = permissions.granted(type, Action.CREATE, row);
            if (!granted && !extensions.hooked(type)) {
                permissions.requireRule(type, Action.CREATE, row);
            }
            Validation.require(
                    granted
                            ? Validation.merge(errors, Uniqueness.findConflicts(scope, type, row, draft.values()))
                            : errors);
        }
        return create(draft, new BsonDocument(), permissions);
    }

    private BsonDocument create(Draft draft, BsonDocument parent, Permissions permissions) {
        ObjectType type = draft.type();
        BsonDocument given = draft.values();
        BsonDocument values = given.clone();
        values.putAll(parent);
        BsonValue fresh = values.get("_id", BsonNull.VALUE).isNull() ? newId(type, transaction) : null;
        if (fresh != null) {
            values.put("_id", fresh);
        }
        ServerFields.create(type, values, access.viewerId());
        extensions.before(scope, type, null, values);
        BsonDocument row = Documents.whole(access.model(), type, values);
        permissions.requireRule(type, Action.CREATE, row);
        permissions.requireFieldRules(type, Action.CREATE, given, row);
        permissions.requireFieldRules(type, Action.CREATE, parent, row);
        Validation.require(validation.of(
                type,
                values,
                null,
                field -> !given.containsKey(field.path())
                        || !given.get(field.path()).equals(values.get(field.path()))));
        permissions.requirePolicies(type, Action.CREATE, row, values);
        BsonValue id = row.get("_id", BsonNull.VALUE);
        if (!id.equals(fresh) && CascadeWorker.pending(scope.session(), type, id)) {
            throw new InvalidInputException("id", Validation.TAKEN);
        }
        Uniqueness.requireFree(scope, type, row, given);
        References.hold(access, transaction, type, row);
        try {
            transaction.insert(type.collection(), row);
        } catch (DuplicateException duplicate) {
            throw Uniqueness.refused(type, given, duplicate);
        }
        access.forget();
        draft.children().forEach((name, children) -> createAll(type.field(name), children, id, permissions));
        extensions.after(scope, type, null, row);
        return row;
    }

    private void createAll(Field connection, List<Draft> children, BsonValue parent, Permissions permissions) {
        String inverse = Objects.requireNonNull(connection.inverse());
        Field back = access.model().target(connection).field(inverse);
        BsonValue stored = Encodings.write(back, parent);
        BsonDocument tie = new BsonDocument(back.path(), back.shape().list() ? new BsonArray(List.of(stored)) : stored);
        for (int i = 0; i < children.size(); i++) {
            int index = i;
            try {
                create(children.get(i), tie, permissions);
            } catch (InvalidInputException invalid) {
                List<FieldError> inner =
                        invalid.errors().stream().map(error -> error.at(index)).toList();
                throw new InvalidInputException(List.of(FieldError.around(connection.name(), inner)));
            }
        }
    }

    static BsonValue newId(ObjectType type, Transaction transaction) {
        return switch (type.stored().idKind()) {
            case OBJECT_ID -> new BsonObjectId();
            case STRING -> new BsonString(new ObjectId().toHexString());
            case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY ->
                Objects.requireNonNull(
                        RawIds.parse(type.idKind(), UUID.randomUUID().toString()));
            case INT -> transaction.nextId(type.collection());
        };
    }
}
