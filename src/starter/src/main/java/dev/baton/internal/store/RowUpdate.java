package dev.baton.internal.store;

import org.bson.BsonDocument;

/**
 * The update of one row.
 *
 * @param row the row as it was read
 * @param guard what the row must still match
 * @param update its {@code $set} and {@code $unset}
 */
public record RowUpdate(BsonDocument row, BsonDocument guard, BsonDocument update) {}
