package dev.baton.internal.write;

import java.util.List;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * A create or update that is about to be stored.
 *
 * @param given what the caller gave, which field rules judge and errors name
 * @param values what is written: that, and what hooks and the server made of it
 * @param before the stored row; null in a create
 * @param after the row as it will be
 */
record PendingWrite(
        BsonDocument given, BsonDocument values, @Nullable BsonDocument before, BsonDocument after, InputErrors errors)
        implements InputRow {
    /** The rows as they will be. */
    static List<BsonDocument> rows(List<PendingWrite> writes) {
        return writes.stream().map(PendingWrite::after).toList();
    }
}
