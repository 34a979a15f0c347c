package dev.baton.internal.write;

import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Referrer;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.Discriminators;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Finds and clears the references to deleted rows, in whichever form they are stored. */
final class ReferenceCleanup {
    private ReferenceCleanup() {}

    static BsonDocument filter(Referrer referrer, List<BsonValue> targets) {
        return Discriminators.filter(referrer.type())
                .append(referrer.path(), Encodings.among(referrer.field(), targets));
    }

    /** Unsets a reference, or takes the targets out of a list. For a list the rows must be whole. */
    static void clear(Transaction transaction, Referrer referrer, List<BsonDocument> rows, List<BsonValue> targets) {
        Field field = referrer.field();
        Set<BsonValue> deleted = targets.stream().map(Comparisons::canonical).collect(Collectors.toSet());
        rows.stream()
                .collect(Collectors.groupingBy(row -> field.shape().list() && row.isArray(field.path())))
                .forEach((list, some) -> {
                    BsonDocument clear = list
                            ? new BsonDocument("$pullAll", new BsonDocument(field.path(), items(field, some, deleted)))
                            : new BsonDocument("$unset", new BsonDocument(field.path(), new BsonString("")));
                    transaction.updateAll(
                            referrer.type().collection(), some, ServerFields.updateAll(referrer.type(), clear));
                });
    }

    /** The list's items exactly as stored, since a DBRef may hold more fields than Baton would write. */
    private static BsonArray items(Field field, List<BsonDocument> rows, Set<BsonValue> deleted) {
        return new BsonArray(rows.stream()
                .flatMap(row -> row.getArray(field.path()).stream())
                .distinct()
                .filter(item -> Encodings.ids(field, new BsonDocument(field.path(), item)).stream()
                        .map(Comparisons::canonical)
                        .anyMatch(deleted::contains))
                .toList());
    }
}
