package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.internal.access.Access;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Comparisons;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/**
 * Creates rows of one type, and then the rows nested in them, whose rules see their parents. Field errors are added to
 * each row's {@link InputErrors}, and the rows that are returned count only if there are none.
 */
final class Creation {
    private final CallerSession scope;
    private final Access access;
    private final Transaction transaction;
    private final Extensions extensions;
    private final Validation validation;
    private final Permissions permissions;
    private final ServerValues server;
    private final boolean keyed;

    /** {@code keyed} says that a row with no id is identified by a unique index, as {@code ifExists} has it. */
    Creation(CallerSession scope, Extensions extensions, Validation validation, boolean keyed) {
        this.server = new ServerValues(scope);
        this.keyed = keyed;
        this.scope = scope;
        this.access = scope.access();
        this.transaction = scope.transaction();
        this.extensions = extensions;
        this.validation = validation;
        this.permissions = new Permissions(access, extensions);
    }

    List<BsonDocument> run(ObjectType type, List<NewRow> rows) {
        List<NewRow> resolved = check(rows);
        if (InputRow.anyFailed(rows)) {
            reportConflicts(type, resolved);
            return List.of();
        }
        return write(type, rows);
    }

    /** Checks the input before any hook runs. Returns the rows whose IDs are all well formed and found. */
    List<NewRow> check(List<NewRow> rows) {
        List<NewRow> all = rows.stream().flatMap(NewRow::tree).toList();
        for (NewRow row : all) {
            access.requireScopes(row.type(), Action.CREATE);
            permissions.requireNoStamps(row.type(), row.given());
        }
        Set<InputErrors> unresolved = References.requireReadable(
                access,
                all.stream()
                        .map(row -> new References.Holder(row.type(), row.given(), row.errors()))
                        .toList());
        rows.forEach(row -> validation.checkTree(row, null, extensions::hooked));
        return rows.stream()
                .filter(row -> !unresolved.contains(row.errors())
                        && !MalformedId.is(row.given().get("_id")))
                .toList();
    }

    /** Adds what is taken to the errors of an input that has others. Only someone who may create a row learns that. */
    void reportConflicts(ObjectType type, List<NewRow> rows) {
        List<PendingWrite> writes = pending(type, rows, valuesWithoutHooks(type, rows));
        permissions.prefetch(type, Action.CREATE, PendingWrite.rows(writes));
        List<PendingWrite> granted = new ArrayList<>();
        for (PendingWrite write : writes) {
            if (permissions.granted(type, Action.CREATE, write.after())) {
                granted.add(write);
            } else if (write.errors().failed() && !extensions.hooked(type)) {
                permissions.requireRule(type, Action.CREATE, write.after());
            }
        }
        if (!extensions.hooked(type)) {
            Checks.report(access, type, Action.CREATE, granted);
        }
        Uniqueness.report(scope, type, granted);
    }

    /** What each row would hold if no hook changed it, apart from a new id. */
    List<BsonDocument> valuesWithoutHooks(ObjectType type, List<NewRow> rows) {
        List<BsonDocument> values = initialValues(type, rows);
        assign(type, rows, values);
        return values;
    }

    private void assign(ObjectType type, List<NewRow> rows, List<BsonDocument> values) {
        server.assign(
                type,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> new ServerValues.Target(
                                null,
                                values.get(i),
                                keyed
                                        && rows.get(i).parent().isEmpty()
                                        && Documents.id(rows.get(i).given()).isNull()))
                        .toList());
    }

    /** What each row holds before its hooks run, apart from a new id: its input, and what the server fills in. */
    private List<BsonDocument> initialValues(ObjectType type, List<NewRow> rows) {
        List<BsonDocument> all = new ArrayList<>();
        for (NewRow row : rows) {
            BsonDocument values = row.given().clone();
            values.putAll(row.parent());
            ServerFields.create(type, values, access.viewerId());
            all.add(values);
        }
        server.fillDefaults(
                type,
                all.stream()
                        .map(values -> new ServerValues.Target(null, values))
                        .toList());
        return all;
    }

    /** Whether no hook or rule could tell these rows being created together from their being created in turn. */
    boolean independent(List<NewRow> rows) {
        Set<ObjectType> types = rows.stream()
                .flatMap(row -> row.draft().tree())
                .map(Draft::type)
                .collect(Collectors.toSet());
        return types.stream().noneMatch(extensions::hooked) && !new RuleReach(access).findsNewRows(types);
    }

    /** Creates rows that have passed {@link #check}. */
    List<BsonDocument> write(ObjectType type, List<NewRow> rows) {
        if (rows.size() > 1 && !independent(rows)) {
            return InputRow.oneByOne(scope, rows, one -> write(type, one));
        }
        List<BsonDocument> values = initialValues(type, rows);
        Set<BsonValue> newIds = assignIds(type, values);
        for (int i = 0; i < rows.size(); i++) {
            BsonDocument change = values.get(i);
            rows.get(i).errors().collect(() -> extensions.before(scope, type, null, change));
        }
        assign(type, rows, values);
        List<PendingWrite> writes = pending(type, rows, values);
        permissions.prefetch(type, Action.CREATE, PendingWrite.rows(writes));
        for (int i = 0; i < rows.size(); i++) {
            PendingWrite write = writes.get(i);
            BsonDocument parent = rows.get(i).parent();
            write.errors().collect(() -> authorize(type, write, parent));
        }
        Checks.report(access, type, Action.CREATE, writes);
        refuseIdsBeingSwept(type, writes, newIds);
        Uniqueness.reportBeforeStoring(scope, type, writes);
        if (InputRow.anyFailed(rows)) {
            return List.of();
        }
        store(type, writes);
        List<BsonDocument> stored = PendingWrite.rows(writes);
        writeChildren(type, rows, stored);
        writes.forEach(write -> write.errors().collect(() -> extensions.after(scope, type, null, write.after())));
        return stored;
    }

    /** Gives an id to each row that lacks one, and returns those ids. */
    private Set<BsonValue> assignIds(ObjectType type, List<BsonDocument> rows) {
        List<BsonValue> given =
                rows.stream().map(Documents::id).filter(id -> !id.isNull()).toList();
        List<BsonValue> made = NewIds.several(type, transaction, rows.size() - given.size(), given);
        Iterator<BsonValue> next = made.iterator();
        rows.stream().filter(row -> Documents.id(row).isNull()).forEach(row -> row.put("_id", next.next()));
        return Set.copyOf(made);
    }

    private List<PendingWrite> pending(ObjectType type, List<NewRow> rows, List<BsonDocument> values) {
        List<PendingWrite> writes = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            BsonDocument row = Documents.whole(access.model(), type, values.get(i));
            writes.add(new PendingWrite(
                    rows.get(i).given(), values.get(i), null, row, rows.get(i).errors()));
        }
        return writes;
    }

    private void authorize(ObjectType type, PendingWrite write, BsonDocument parent) {
        BsonDocument given = write.given();
        permissions.requireRule(type, Action.CREATE, write.after());
        permissions.requireFieldRules(type, Action.CREATE, given, write.after());
        permissions.requireFieldRules(type, Action.CREATE, parent, write.after());
        Validation.require(validation.of(
                type,
                write.values(),
                null,
                field -> !given.containsKey(field.path())
                        || !given.get(field.path()).equals(write.values().get(field.path()))));
        permissions.requirePolicies(type, Action.CREATE, write.after(), write.values());
    }

    private void refuseIdsBeingSwept(ObjectType type, List<PendingWrite> writes, Set<BsonValue> newIds) {
        List<PendingWrite> chosen = writes.stream()
                .filter(write -> !write.errors().failed() && !newIds.contains(Documents.id(write.after())))
                .toList();
        Set<BsonValue> swept = CascadeWorker.pending(
                scope.session(),
                type,
                chosen.stream().map(write -> Documents.id(write.after())).toList());
        chosen.stream()
                .filter(write -> swept.contains(Comparisons.canonical(Documents.id(write.after()))))
                .forEach(write -> write.errors().add(List.of(FieldError.of("id", Validation.TAKEN))));
    }

    private void store(ObjectType type, List<PendingWrite> writes) {
        List<BsonDocument> rows = PendingWrite.rows(writes);
        References.hold(access, transaction, type, rows);
        try {
            transaction.insert(type.collection(), rows);
        } catch (DuplicateException duplicate) {
            Uniqueness.refuse(type, writes.get(duplicate.position()), duplicate);
        }
        access.forget();
    }

    /** The rows under one connection are one batch, whichever parents they have. */
    private void writeChildren(ObjectType type, List<NewRow> parents, List<BsonDocument> stored) {
        Map<String, List<NewRow>> children = new LinkedHashMap<>();
        for (int i = 0; i < parents.size(); i++) {
            for (String name : parents.get(i).draft().children().keySet()) {
                children.computeIfAbsent(name, unused -> new ArrayList<>())
                        .addAll(parents.get(i).children(name, referenceTo(type.field(name), stored.get(i))));
            }
        }
        children.forEach((name, rows) -> {
            if (!rows.isEmpty() && !InputRow.anyFailed(parents)) {
                write(access.model().target(type.field(name)), rows);
            }
        });
    }

    private BsonDocument referenceTo(Field connection, BsonDocument parent) {
        Field back = access.model().target(connection).field(Objects.requireNonNull(connection.inverse()));
        BsonValue stored = Encodings.write(back, Documents.id(parent));
        return new BsonDocument(back.path(), back.shape().list() ? new BsonArray(List.of(stored)) : stored);
    }
}
