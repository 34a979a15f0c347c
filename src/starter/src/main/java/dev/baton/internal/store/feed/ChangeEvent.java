package dev.baton.internal.store.feed;

import dev.baton.model.Action;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * A committed write of one row.
 *
 * @param position its place in the {@link Feed}, to be compared as an unsigned number
 * @param row the row as the write left it or, for a delete, found it; null when MongoDB did not keep that
 */
public record ChangeEvent(
        long position,
        String collection,
        Action action,
        @Nullable BsonDocument row) {}
