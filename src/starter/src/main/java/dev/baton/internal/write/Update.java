package dev.baton.internal.write;

import dev.baton.error.ApiException;
import dev.baton.error.FieldError;
import dev.baton.internal.access.Access;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.RowUpdate;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Comparisons;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/**
 * Changes the given fields of rows of one type. Field errors are added to each row's {@link InputErrors}, and the rows
 * that are returned count only if there are none.
 */
final class Update {
    /** A row to update. */
    record Row(Edit edit, InputErrors errors) implements InputRow {}

    /** The same once it has been read, with the values that its edit gave. */
    record Loaded(BsonDocument read, BsonDocument given, InputErrors errors) implements InputRow {}

    private final CallerSession scope;
    private final Access access;
    private final Transaction transaction;
    private final Extensions extensions;
    private final Validation validation;
    private final Permissions permissions;
    private final ServerValues server;
    private final ObjectType type;

    Update(CallerSession scope, Extensions extensions, Validation validation, ObjectType type) {
        this.scope = scope;
        this.access = scope.access();
        this.transaction = scope.transaction();
        this.extensions = extensions;
        this.validation = validation;
        this.permissions = new Permissions(access, extensions);
        this.server = new ServerValues(scope);
        this.type = type;
    }

    List<BsonDocument> run(List<Row> rows) {
        List<Loaded> loaded = check(rows);
        if (InputRow.anyFailed(rows)) {
            reportConflicts(loaded);
            return List.of();
        }
        // Each is read again at its turn, since a hook of an earlier one may have written it.
        return rows.size() == 1 || independent(loaded) ? write(loaded) : InputRow.oneByOne(scope, rows, this::run);
    }

    /** Reads the rows and checks the input before any hook runs. Returns those whose IDs are well formed and found. */
    List<Loaded> check(List<Row> rows) {
        access.requireScopes(type, Action.UPDATE);
        List<Loaded> loaded = load(withUsableIds(rows));
        Set<InputErrors> unresolved = References.requireReadable(
                access,
                loaded.stream()
                        .map(row -> new References.Holder(type, row.given(), row.errors()))
                        .toList());
        loaded.forEach(row -> row.errors().add(validation.of(type, row.given(), row.read(), field -> true)));
        return loaded.stream().filter(row -> !unresolved.contains(row.errors())).toList();
    }

    /** Adds what is taken to the errors of an input that has others, if the caller may make the changes. */
    void reportConflicts(List<Loaded> rows) {
        List<BsonDocument> values = initialValues(rows);
        server.assign(type, targets(rows.stream().map(Loaded::read).toList(), values));
        List<PendingWrite> writes = IntStream.range(0, rows.size())
                .mapToObj(i -> pending(rows.get(i), rows.get(i).read(), values.get(i)))
                .toList();
        prefetchRules(writes);
        for (PendingWrite write : writes) {
            permissions.requireRule(type, Action.UPDATE, write.after());
            permissions.requireMove(type, before(write), write.after());
        }
        if (!extensions.hooked(type)) {
            Checks.report(access, type, Action.UPDATE, writes);
        }
        Uniqueness.report(scope, type, writes);
    }

    /** Whether no hook or rule could tell these rows being updated together from their being updated in turn. */
    boolean independent(List<Loaded> rows) {
        RuleReach reach = new RuleReach(access);
        return !extensions.hooked(type)
                && !reach.readsOwnRows(type, Action.UPDATE)
                && !(reach.readsOwnRows(type, Action.CREATE)
                        && rows.stream().anyMatch(row -> moved(pending(row, row.read(), row.given()))));
    }

    /** Updates one row, or several {@link #independent} ones, that have passed {@link #check}. */
    List<BsonDocument> write(List<Loaded> rows) {
        List<BsonDocument> values = initialValues(rows);
        for (int i = 0; i < rows.size(); i++) {
            Loaded row = rows.get(i);
            BsonDocument change = values.get(i);
            row.errors().collect(() -> extensions.before(scope, type, row.read(), change));
        }
        if (InputRow.anyFailed(rows)) {
            return List.of();
        }
        // Read again, as a hook may have written this very row.
        List<BsonDocument> before = new Permissions(access.asSystem(), extensions)
                .targets(
                        type,
                        rows.stream().map(row -> Documents.id(row.read())).toList(),
                        i -> rows.get(i).errors());
        server.assign(type, targets(before, values));
        List<PendingWrite> writes = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            writes.add(validated(rows.get(i), before.get(i), values.get(i)));
        }
        prefetchRules(writes);
        writes.forEach(write -> write.errors().collect(() -> authorize(write)));
        Checks.report(access, type, Action.UPDATE, writes);
        Uniqueness.reportBeforeStoring(scope, type, writes);
        if (InputRow.anyFailed(rows)) {
            return List.of();
        }
        store(writes);
        boolean recheck = new RuleReach(access).ruleReadsOwnRows(type, Action.UPDATE);
        for (PendingWrite write : writes) {
            if (recheck) {
                permissions.requireRule(type, Action.UPDATE, write.after());
            }
            write.errors().collect(() -> extensions.after(scope, type, write.before(), write.after()));
        }
        return PendingWrite.rows(writes);
    }

    /** The input, and the defaults of the embedded documents that it adds. */
    private List<BsonDocument> initialValues(List<Loaded> rows) {
        List<BsonDocument> values =
                rows.stream().map(row -> row.given().clone()).toList();
        server.fillDefaults(type, targets(rows.stream().map(Loaded::read).toList(), values));
        return values;
    }

    private static List<ServerValues.Target> targets(List<BsonDocument> before, List<BsonDocument> values) {
        return IntStream.range(0, before.size())
                .mapToObj(i -> new ServerValues.Target(before.get(i), values.get(i)))
                .toList();
    }

    private static List<Row> withUsableIds(List<Row> rows) {
        Set<BsonValue> seen = new HashSet<>();
        List<Row> usable = new ArrayList<>();
        for (Row row : rows) {
            BsonValue id = row.edit().id();
            if (MalformedId.is(id)) {
                row.errors().add(MalformedId.errors("id", id));
            } else if (seen.add(Comparisons.canonical(id))) {
                usable.add(row);
            } else {
                row.errors().add(List.of(FieldError.of("id", Validation.REPEATED)));
            }
        }
        return usable;
    }

    private List<Loaded> load(List<Row> rows) {
        List<BsonValue> ids = rows.stream().map(row -> row.edit().id()).toList();
        List<BsonDocument> read =
                permissions.targets(type, ids, i -> rows.get(i).errors());
        permissions.prefetch(type, Action.UPDATE, read);
        read.forEach(row -> permissions.requireRule(type, Action.UPDATE, row));
        transaction.lockRows(type.collection(), ids);
        List<Loaded> loaded = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            BsonDocument given = row.edit().values().apply(read.get(i)).clone();
            given.remove("_id");
            try {
                ServerFields.expectVersion(type, read.get(i), given);
            } catch (ApiException stale) {
                throw row.errors().locate(stale);
            }
            permissions.requireNoStamps(type, given);
            permissions.requireFieldRules(type, Action.UPDATE, given, read.get(i));
            loaded.add(new Loaded(read.get(i), given, row.errors()));
        }
        return loaded;
    }

    private PendingWrite validated(Loaded row, BsonDocument before, BsonDocument values) {
        row.errors()
                .add(validation.of(
                        type,
                        values,
                        before,
                        field -> !Objects.equals(row.given().get(field.path()), values.get(field.path()))));
        ServerFields.update(type, before, values);
        return pending(row, before, values);
    }

    private PendingWrite pending(Loaded row, BsonDocument before, BsonDocument values) {
        BsonDocument after = before.clone();
        Documents.patch(access.model(), type, after, values);
        return new PendingWrite(row.given(), values, before, after, row.errors());
    }

    private void prefetchRules(List<PendingWrite> writes) {
        permissions.prefetch(type, Action.UPDATE, PendingWrite.rows(writes));
        permissions.prefetch(
                type,
                Action.CREATE,
                PendingWrite.rows(writes.stream().filter(this::moved).toList()));
    }

    private boolean moved(PendingWrite write) {
        return ReparentCheck.moved(access.model(), type, before(write), write.after());
    }

    private void authorize(PendingWrite write) {
        permissions.requireRule(type, Action.UPDATE, write.after());
        permissions.requireFieldRules(type, Action.UPDATE, write.given(), write.after());
        permissions.requireMove(type, before(write), write.after());
        permissions.requirePolicies(type, Action.UPDATE, before(write), write.values());
    }

    private void store(List<PendingWrite> writes) {
        References.hold(
                access,
                transaction,
                type,
                writes.stream().map(PendingWrite::values).toList());
        List<PendingWrite> changing = new ArrayList<>();
        List<RowUpdate> updates = new ArrayList<>();
        for (PendingWrite write : writes) {
            BsonDocument before = before(write);
            BsonDocument update = Documents.patch(access.model(), type, before.clone(), write.values());
            if (!update.isEmpty()) {
                changing.add(write);
                updates.add(new RowUpdate(before, ServerFields.sameVersion(type, before), update));
            }
        }
        try {
            transaction.update(type.collection(), updates);
        } catch (DuplicateException duplicate) {
            Uniqueness.refuse(type, changing.get(duplicate.position()), duplicate);
        }
        access.forget();
    }

    private static BsonDocument before(PendingWrite write) {
        return Objects.requireNonNull(write.before());
    }
}
