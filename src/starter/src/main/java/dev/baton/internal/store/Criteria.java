package dev.baton.internal.store;

import java.util.List;
import org.bson.BsonArray;
import org.bson.BsonDocument;

/**
 * Which documents to read.
 *
 * @param filter what an index can answer
 * @param stages {@code $lookup}s and the match on them, for what a filter cannot say
 */
public record Criteria(BsonDocument filter, List<BsonDocument> stages) {
    public static Criteria of(BsonDocument filter) {
        return new Criteria(filter, List.of());
    }

    public Criteria and(BsonDocument other) {
        if (other.isEmpty() || filter.isEmpty()) {
            return new Criteria(other.isEmpty() ? filter : other, stages);
        }
        return new Criteria(new BsonDocument("$and", new BsonArray(List.of(other, filter))), stages);
    }
}
