package dev.baton.codegen.infer;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.CountOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * What was read of a collection.
 *
 * @param rows the documents, as the fields of one
 * @param read how many there were
 * @param whole whether that is all of them
 * @param indexes as {@code listIndexes} gives them
 */
record Sample(String collection, ObservedValues rows, int read, boolean whole, List<BsonDocument> indexes) {
    static Sample of(MongoCollection<BsonDocument> source, int most) {
        boolean whole = source.countDocuments(
                        new BsonDocument(), new CountOptions().limit(most == Integer.MAX_VALUE ? 0 : most + 1))
                <= most;
        ObservedValues rows = new ObservedValues(0);
        int read = 0;
        try (MongoCursor<BsonDocument> cursor = whole
                ? source.find().limit(most).cursor()
                : source.aggregate(List.of(Aggregates.sample(most)))
                        .allowDiskUse(true)
                        .cursor()) {
            for (; cursor.hasNext(); read++) {
                cursor.next().forEach(rows::addField);
            }
        }
        return new Sample(
                source.getNamespace().getCollectionName(),
                rows,
                read,
                whole,
                source.listIndexes(BsonDocument.class).into(new ArrayList<>()));
    }

    ObservedValues ids() {
        return rows.fields().getOrDefault("_id", new ObservedValues(0));
    }

    /** The family of its ids. */
    ValueKind idValueKind() {
        return read == 0 ? ValueKind.OBJECT_ID : ids().commonest();
    }

    /** The argument of {@code @collection(id:)}; null for ids that Baton cannot serve. */
    @Nullable
    String idKind() {
        return switch (idValueKind()) {
            case OBJECT_ID, STRING, UUID -> idValueKind().name();
            case LEGACY_UUID -> ids().legacyOrder();
            case INT ->
                ids().values().stream()
                                .allMatch(id -> !id.isNumber() || id.asNumber().doubleValue() % 1 == 0)
                        ? "INT"
                        : null;
            default -> null;
        };
    }
}
