package dev.baton.internal.write;

import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.Slice;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Discriminators;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonNull;

/** Says which input field clashes with a unique index. */
final class Uniqueness {
    private Uniqueness() {}

    /** The error for a write that the index refused. Only the index can settle a race. */
    static InvalidInputException refused(ObjectType type, BsonDocument given, DuplicateException duplicate) {
        return new InvalidInputException(List.of(taken(type, given, duplicate.keys())));
    }

    /**
     * Checks unique indexes with a read, since the embedded database lacks some. That is safe because writes run one at
     * a time where there are no transactions.
     */
    static void requireFree(CallerSession scope, ObjectType type, BsonDocument row, BsonDocument given) {
        Transaction transaction = scope.transaction();
        List<FieldError> clashes = transaction.undoes() ? findConflicts(scope, type, row, given) : List.of();
        if (!clashes.isEmpty()) {
            // On a replica set a clash ends the transaction, and code that catches it must fare the same here.
            transaction.noteRefusal();
            Validation.require(Validation.merge(List.of(), clashes));
        }
    }

    /**
     * The unique indexes that {@code row} would violate, so that they can be reported together with an input's other
     * errors.
     */
    static List<FieldError> findConflicts(CallerSession scope, ObjectType type, BsonDocument row, BsonDocument given) {
        List<FieldError> errors = new ArrayList<>();
        for (Index index : type.stored().indexes()) {
            List<String> paths =
                    index.fields().stream().map(name -> type.field(name).path()).toList();
            if (index.unique() && paths.stream().allMatch(row::containsKey)) {
                BsonDocument filter = Discriminators.filter(type)
                        .append("_id", new BsonDocument("$ne", row.get("_id", BsonNull.VALUE)));
                paths.forEach(path -> filter.put(path, new BsonDocument("$eq", row.get(path))));
                if (!scope.session()
                        .read(
                                type.collection(),
                                Slice.of(Criteria.of(filter), 1).only("_id"))
                        .isEmpty()) {
                    errors.add(taken(type, given, paths));
                }
            }
        }
        return errors;
    }

    /**
     * Reports the error on the index's last given field, since the earlier ones only say within what it must be unique.
     */
    private static FieldError taken(ObjectType type, BsonDocument given, List<String> paths) {
        List<Field> fields = paths.stream()
                .flatMap(path -> type.storedFields().stream()
                        .filter(field -> field.path().equals(path.split("\\.", 2)[0])))
                .toList();
        List<Field> written =
                fields.stream().filter(field -> given.containsKey(field.path())).toList();
        List<Field> blamed = written.isEmpty() ? fields : written;
        return FieldError.of(
                blamed.isEmpty() ? "id" : blamed.get(blamed.size() - 1).key(), Validation.TAKEN);
    }
}
