package dev.baton.internal.value;

import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Reaches into stored documents. */
public final class DocumentPaths {
    private DocumentPaths() {}

    /** The value at a path of field names, or BSON null where the path leads nowhere. */
    public static BsonValue at(BsonValue start, List<String> path) {
        BsonValue value = start;
        for (String name : path) {
            value = value instanceof BsonDocument document ? document.get(name, BsonNull.VALUE) : BsonNull.VALUE;
        }
        return value;
    }

    /** The documents in a value: itself, or those in its lists. */
    public static Stream<BsonDocument> documents(@Nullable BsonValue value) {
        if (value instanceof BsonArray items) {
            return items.stream().flatMap(DocumentPaths::documents);
        }
        return value instanceof BsonDocument document ? Stream.of(document) : Stream.empty();
    }

    /** The values that a query on a dotted path is compared with: it looks into every list on the way. */
    public static Stream<BsonValue> leaves(@Nullable BsonValue value, String path) {
        int dot = path.indexOf('.');
        Stream<BsonValue> found = documents(value).map(document -> document.get(top(path), BsonNull.VALUE));
        return dot >= 0
                ? found.flatMap(inner -> leaves(inner, path.substring(dot + 1)))
                : found.flatMap(leaf -> leaf.isArray() ? leaf.asArray().stream() : Stream.of(leaf));
    }

    /** The first name of a dotted path. */
    public static String top(String path) {
        int dot = path.indexOf('.');
        return dot < 0 ? path : path.substring(0, dot);
    }
}
