package dev.baton.internal.write;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.access.Caller;
import dev.baton.error.ApiException;
import dev.baton.error.FieldError;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.Claims;
import dev.baton.internal.limit.ByteBudget;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.Transaction;
import dev.baton.model.Action;
import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import dev.baton.value.UnreadableValueException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Creates the signed-in user's row the first time that their token is seen. */
public final class Viewers {
    private static final long MOST_BYTES = ByteBudget.HEAP / 32;
    private static final int ENTRY_BYTES = 160;

    // Records only that a subject's row exists. It holds no data and no permission.
    private final Cache<String, Boolean> seen = Caffeine.newBuilder()
            .maximumWeight(MOST_BYTES)
            .<String, Boolean>weigher((subject, made) -> ENTRY_BYTES + 2 * subject.length())
            .build();

    private final Validation validation;

    private final Store store;

    Viewers(Validation validation, Store store) {
        this.store = store;
        this.validation = validation;
    }

    /** Makes sure that the caller has a row. It costs nothing after their first request to this instance. */
    public void ensureOnce(CallerSession scope) {
        Access access = scope.access();
        String subject = access.caller().subject();
        if (subject != null && seen.getIfPresent(subject) == null) {
            try {
                ensure(scope);
                seen.put(subject, true);
            } catch (ApiException unfitToken) {
                // The fields that need the row report this. A later token may have the missing claim.
            }
        }
    }

    /** Creates the caller's row unless it exists. */
    public void ensure(CallerSession scope) {
        Access access = scope.access();
        ObjectType type = access.model().viewer();
        String subject = access.caller().subject();
        if (type == null || type.storage() == null || subject == null) {
            return;
        }
        BsonValue id = access.viewerId();
        String key = type.stored().viewerKey();
        if (key != null && id == null) {
            Transaction running = scope.session().transaction();
            BsonValue fresh = running != null
                    ? NewIds.one(type, running)
                    : store.transactions().run(access.remaining(), own -> NewIds.one(type, own));
            insert(
                    scope,
                    type,
                    completed(
                            scope,
                            type,
                            firstRow(access.caller(), type, fresh)
                                    .append(type.field(key).path(), new BsonString(subject))));
        } else if (key == null
                && id != null
                && References.load(access, type, List.of(id)).get(0) == null) {
            if (!CascadeWorker.pending(scope.session(), type, List.of(id)).isEmpty()) {
                throw new ApiException(
                        ErrorType.UNAVAILABLE, "Your earlier " + type.name() + " is still being deleted. Try again.");
            }
            insert(scope, type, completed(scope, type, firstRow(access.caller(), type, id)));
        }
    }

    /** The first row with its defaults and {@code @set} values, which must pass their constraints and the type's checks. */
    private BsonDocument completed(CallerSession scope, ObjectType type, BsonDocument copied) {
        BsonDocument values = copied.clone();
        ServerValues server = new ServerValues(scope);
        List<ServerValues.Target> target = List.of(new ServerValues.Target(null, values));
        server.fillDefaults(type, target);
        server.assign(type, target);
        InputErrors errors = new InputErrors();
        errors.add(validation.of(type, values, null, field -> field.server().suppliedOnCreate()));
        values.values().removeIf(BsonValue::isNull);
        Checks.report(
                scope.access(), type, Action.CREATE, List.of(new PendingWrite(copied, values, null, values, errors)));
        errors.requireNone();
        return values;
    }

    private static void insert(CallerSession scope, ObjectType type, BsonDocument row) {
        Access access = scope.access();
        Transaction transaction = scope.session().transaction();
        leaveOutTakenClaims(scope, type, row);
        try {
            if (transaction == null) {
                scope.session().insertIfAbsent(type.collection(), row);
            } else {
                transaction.insert(type.collection(), row);
            }
        } catch (DuplicateException duplicate) {
            access.forget();
            List<String> taken = duplicate.keys().stream()
                    .filter(optionalClaims(type, row)::containsKey)
                    .toList();
            if (transaction == null && !taken.isEmpty()) {
                // Another row took the value meanwhile, or the index is one that the schema does not declare.
                row.remove(taken.get(taken.size() - 1));
                insert(scope, type, row);
            } else if (transaction != null || type.stored().viewerKey() == null || access.viewerId() == null) {
                // Where a field holds the subject, its unique index settles a race between two first requests.
                throw Uniqueness.refused(type, row, duplicate);
            }
        }
        access.forget();
    }

    /** A nullable claim whose value a unique index has given to another row is left out, like an invalid one. */
    private static void leaveOutTakenClaims(CallerSession scope, ObjectType type, BsonDocument row) {
        BsonDocument optional = optionalClaims(type, row);
        Set<String> taken = optional.isEmpty()
                ? Set.of()
                : Uniqueness.findConflicts(scope, type, row, optional).stream()
                        .map(FieldError::key)
                        .collect(Collectors.toSet());
        type.storedFields().stream()
                .filter(field -> taken.contains(field.key()) && optional.containsKey(field.path()))
                .forEach(field -> row.remove(field.path()));
    }

    /** The part of the row that was copied from claims, and that the row can do without. */
    private static BsonDocument optionalClaims(ObjectType type, BsonDocument row) {
        BsonDocument optional = new BsonDocument();
        for (String name : Objects.requireNonNull(type.stored().viewerClaims())) {
            Field field = type.field(name);
            if (!needsValue(field) && !name.equals(type.stored().viewerKey()) && row.containsKey(field.path())) {
                optional.put(field.path(), row.get(field.path()));
            }
        }
        return optional;
    }

    /** A list that is missing reads as empty, so even a non-null one needs none. */
    private static boolean needsValue(Field field) {
        return field.shape().required() && !field.shape().list();
    }

    private BsonDocument firstRow(Caller caller, ObjectType type, BsonValue id) {
        BsonDocument row = new BsonDocument("_id", id);
        for (String name : Objects.requireNonNull(type.stored().viewerClaims())) {
            Field field = type.field(name);
            BsonValue claim = Claims.find(caller, List.of(name));
            BsonValue value = field.shape().kind() == Kind.DATE_TIME ? Claims.asTime(claim) : claim;
            Codec<Object> scalar = Codecs.scalar(field.shape().kind());
            try {
                if (value != null && !value.isNull()) {
                    row.put(
                            field.path(),
                            field.shape().list() ? recode(Codecs.list(scalar), value) : recode(scalar, value));
                }
            } catch (UnreadableValueException ofAnotherType) {
                // A claim that does not fit its field is left out, like a missing one.
            }
        }
        // So is one that breaks its field's constraints.
        validation
                .of(type, row, row, field -> true)
                .forEach(error -> row.remove(type.field(error.key()).path()));
        for (String name : Objects.requireNonNull(type.stored().viewerClaims())) {
            if (needsValue(type.field(name))
                    && !type.field(name).server().suppliedOnCreate()
                    && !row.containsKey(type.field(name).path())) {
                throw new ApiException(
                        ErrorType.FAILED_PRECONDITION,
                        "Your " + type.name() + " cannot be created, as your token has no valid claim '" + name + "'.");
            }
        }
        ServerFields.create(type, row, id);
        return row;
    }

    private static <T> BsonValue recode(Codec<T> codec, BsonValue value) {
        return codec.encode(codec.decode(value));
    }
}
