package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.Transaction;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.BsonDocument;

/** Says which input field clashes with a unique index. */
final class Uniqueness {
    private Uniqueness() {}

    /** The error for a write that the index refused. Only the index can settle a race. */
    static InvalidInputException refused(ObjectType type, BsonDocument given, DuplicateException duplicate) {
        return new InvalidInputException(blamed(type, given, duplicate.keys()), Validation.TAKEN);
    }

    /** Throws that error with those found so far, since MongoDB's transaction cannot go on. */
    static void refuse(ObjectType type, PendingWrite write, DuplicateException duplicate) {
        write.errors().add(refused(type, write.given(), duplicate).errors());
        write.errors().requireNone();
    }

    /**
     * Checks unique indexes with a read where the index alone is not enough. It names only the first clash of several
     * rows, and the embedded database lacks some. A read is safe there, because writes run one at a time.
     */
    static void reportBeforeStoring(CallerSession scope, ObjectType type, List<PendingWrite> writes) {
        Transaction transaction = scope.transaction();
        List<PendingWrite> valid =
                writes.stream().filter(write -> !write.errors().failed()).toList();
        if (transaction.undoes() || several(writes)) {
            report(scope, type, valid);
        }
        if (InputRow.anyFailed(valid)) {
            // On a replica set a clash ends the transaction, and code that catches it must fare the same here.
            transaction.noteRefusal();
        }
    }

    /** Adds an error for each key that a row would share with a stored one, or with an earlier one of these. */
    static void report(CallerSession scope, ObjectType type, List<PendingWrite> writes) {
        boolean withIds = several(writes);
        List<List<UniqueKey>> keys =
                writes.stream().map(write -> newKeys(type, write, withIds)).toList();
        Map<UniqueKey, List<BsonDocument>> holders = UniqueKey.holders(
                scope.session(), type, keys.stream().flatMap(List::stream).collect(Collectors.toSet()));
        Set<UniqueKey> claimed = new HashSet<>();
        for (int i = 0; i < writes.size(); i++) {
            PendingWrite write = writes.get(i);
            for (UniqueKey key : keys.get(i)) {
                if (!claimed.add(key) || heldByAnother(key, holders, write.after())) {
                    String blamed = blamed(type, write.given(), key.paths());
                    write.errors().add(List.of(FieldError.of(blamed, Validation.TAKEN)));
                }
            }
            BsonDocument before = write.before();
            if (before != null) {
                // The rows are stored in order, so a later one may take a key that this one gives up.
                UniqueKey.indexed(type, before).stream()
                        .filter(key -> !key.equals(UniqueKey.of(key.paths(), write.after())))
                        .forEach(holders::remove);
            }
        }
    }

    /** The errors for the unique indexes that one new row would violate. */
    static List<FieldError> findConflicts(CallerSession scope, ObjectType type, BsonDocument row, BsonDocument given) {
        List<UniqueKey> keys = UniqueKey.indexed(type, row);
        Map<UniqueKey, List<BsonDocument>> holders = UniqueKey.holders(scope.session(), type, keys);
        return keys.stream()
                .filter(key -> heldByAnother(key, holders, row))
                .map(key -> FieldError.of(blamed(type, given, key.paths()), Validation.TAKEN))
                .toList();
    }

    /** The index's last given field, since the earlier ones only say within what it must be unique. */
    static String blamed(ObjectType type, BsonDocument given, List<String> paths) {
        List<Field> fields = paths.stream()
                .flatMap(path -> type.storedFields().stream()
                        .filter(field -> field.path().equals(path.split("\\.", 2)[0])))
                .toList();
        List<Field> written =
                fields.stream().filter(field -> given.containsKey(field.path())).toList();
        List<Field> blamed = written.isEmpty() ? fields : written;
        return blamed.isEmpty() ? "id" : blamed.get(blamed.size() - 1).key();
    }

    private static boolean several(List<PendingWrite> writes) {
        return writes.size() > 1
                || writes.stream().anyMatch(write -> write.errors().inList());
    }

    private static List<UniqueKey> newKeys(ObjectType type, PendingWrite write, boolean withIds) {
        BsonDocument before = write.before();
        boolean ownId = withIds && !Documents.id(write.given()).isNull();
        return (ownId ? UniqueKey.all(type, write.after()) : UniqueKey.indexed(type, write.after()))
                .stream()
                        .filter(key -> before == null || !key.equals(UniqueKey.of(key.paths(), before)))
                        .distinct()
                        .toList();
    }

    private static boolean heldByAnother(UniqueKey key, Map<UniqueKey, List<BsonDocument>> holders, BsonDocument row) {
        UniqueKey id = UniqueKey.of(UniqueKey.ID, row);
        return holders.getOrDefault(key, List.of()).stream()
                .anyMatch(holder -> key.equals(id) || !id.equals(UniqueKey.of(UniqueKey.ID, holder)));
    }
}
