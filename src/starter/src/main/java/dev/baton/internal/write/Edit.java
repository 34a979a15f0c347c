package dev.baton.internal.write;

import java.util.function.UnaryOperator;
import org.bson.BsonDocument;
import org.bson.BsonValue;

/**
 * The update of one row.
 *
 * @param values gives the fields to write, by BSON name, from the row as the transaction reads it. It must not change
 *     that row, and may be called more than once.
 */
public record Edit(BsonValue id, UnaryOperator<BsonDocument> values) {
    /** An update whose values do not depend on the row. */
    public static Edit of(BsonValue id, BsonDocument values) {
        return new Edit(id, row -> values);
    }
}
