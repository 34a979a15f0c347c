package dev.baton.internal.store;

import java.util.ArrayList;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.jspecify.annotations.Nullable;

/**
 * One bounded read of a collection.
 *
 * @param hint the keys of an index to use if it exists
 * @param only the one field to return, or null for all that the session reads
 * @param span the same rows as a stretch of the hinted index, which is read instead when that index exists
 */
public record Slice(
        Criteria criteria,
        @Nullable BsonDocument sort,
        int limit,
        @Nullable List<String> hint,
        @Nullable String only,
        @Nullable Span span) {
    /** The index keys from {@code min} up to but without {@code max}, among which {@code filter} chooses. */
    public record Span(BsonDocument min, BsonDocument max, BsonDocument filter) {}

    public Slice(
            Criteria criteria,
            @Nullable BsonDocument sort,
            int limit,
            @Nullable List<String> hint,
            @Nullable String only) {
        this(criteria, sort, limit, hint, only, null);
    }

    public Slice within(Span keys) {
        return new Slice(criteria, sort, limit, hint, only, keys);
    }

    public static Slice of(Criteria criteria, int limit) {
        return new Slice(criteria, null, limit, null, null);
    }

    public Slice only(String field) {
        return new Slice(criteria, sort, limit, hint, field, span);
    }

    @Nullable
    BsonDocument projection(@Nullable BsonDocument otherwise) {
        // Leaving _id out lets an index answer alone.
        return only == null ? otherwise : new BsonDocument("_id", new BsonInt32(0)).append(only, new BsonInt32(1));
    }

    List<BsonDocument> pipeline(@Nullable BsonDocument fields) {
        List<BsonDocument> stages = new ArrayList<>();
        stages.add(new BsonDocument("$match", criteria.filter()));
        if (sort != null) {
            stages.add(new BsonDocument("$sort", sort));
        }
        stages.addAll(criteria.stages());
        stages.add(new BsonDocument("$limit", new BsonInt32(limit)));
        BsonDocument projection = projection(fields);
        if (projection != null) {
            stages.add(new BsonDocument("$project", projection));
        }
        return stages;
    }

    public Slice limit(int rows) {
        return new Slice(criteria, sort, rows, hint, only, span);
    }
}
