package dev.baton.internal.paging;

import dev.baton.internal.value.Comparisons;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonNumber;
import org.bson.BsonType;
import org.bson.BsonValue;

/** The rows that lie past a cursor, as conditions that an index on (sort field, {@code _id}) answers directly. */
final class Keyset {
    /** BSON types in MongoDB's sort order. Those in one set compare with each other. */
    private static final List<Set<BsonType>> RANKS = List.of(
            EnumSet.of(BsonType.NULL),
            EnumSet.of(BsonType.INT32, BsonType.INT64, BsonType.DOUBLE, BsonType.DECIMAL128),
            EnumSet.of(BsonType.STRING),
            EnumSet.of(BsonType.DOCUMENT),
            EnumSet.of(BsonType.BINARY),
            EnumSet.of(BsonType.OBJECT_ID),
            EnumSet.of(BsonType.BOOLEAN),
            EnumSet.of(BsonType.DATE_TIME),
            EnumSet.of(BsonType.TIMESTAMP));

    private static final BsonValue NAN = new BsonDouble(Double.NaN);

    private Keyset() {}

    static boolean sortable(BsonType type) {
        return type != BsonType.DOCUMENT && rank(type) >= 0;
    }

    /**
     * Ranges that do not overlap, nearest first: the cursor's ties, then all other values beyond it.
     *
     * @param inclusive whether the cursor's own place counts
     */
    static List<BsonDocument> past(String path, Cursor cursor, boolean descending, boolean inclusive) {
        String idOperator = (descending ? "$lt" : "$gt") + (inclusive ? "e" : "");
        if (path.equals("_id")) {
            return List.of(beyond(path, cursor.id(), descending, inclusive));
        }
        BsonDocument ties = test(path, "$eq", cursor.value()).append("_id", new BsonDocument(idOperator, cursor.id()));
        return cursor.value().isNull() && descending
                ? List.of(ties)
                : List.of(ties, beyond(path, cursor.value(), descending, false));
    }

    static BsonDocument union(List<BsonDocument> ranges) {
        return ranges.size() == 1 ? ranges.get(0) : new BsonDocument("$or", new BsonArray(ranges));
    }

    /** {@code $lt} and {@code $gt} never match null, NaN or another type, so this rules out what is not beyond. */
    private static BsonDocument beyond(String path, BsonValue value, boolean descending, boolean inclusive) {
        if (value.isNull()) {
            return test(path, descending ? "$eq" : "$ne", value);
        }
        BsonArray terms = new BsonArray();
        String behind = (descending ? "$gt" : "$lt") + (inclusive ? "" : "e");
        terms.add(test(path, "$not", new BsonDocument(behind, value)));
        int rank = rank(value.getBsonType());
        // NaN sorts below every other number.
        int above = Comparisons.isNaN(value) ? rank : rank + 1;
        BsonArray passed = new BsonArray();
        (descending ? RANKS.subList(above, RANKS.size()) : RANKS.subList(1, rank))
                .forEach(types -> types.forEach(type -> passed.add(new BsonInt32(type.getValue()))));
        if (!passed.isEmpty()) {
            terms.add(test(path, "$not", new BsonDocument("$type", passed)));
        }
        if (!descending) {
            terms.add(test(path, "$ne", BsonNull.VALUE));
            if (value instanceof BsonNumber && !Comparisons.isNaN(value)) {
                terms.add(test(path, "$ne", NAN));
            }
        }
        return new BsonDocument("$and", terms);
    }

    private static BsonDocument test(String path, String operator, BsonValue value) {
        return new BsonDocument(path, new BsonDocument(operator, value));
    }

    private static int rank(BsonType type) {
        for (int rank = 0; rank < RANKS.size(); rank++) {
            if (RANKS.get(rank).contains(type)) {
                return rank;
            }
        }
        return -1;
    }
}
