package dev.baton.data;

import dev.baton.model.ObjectType;
import dev.baton.value.Comparisons;
import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** A stored row or embedded document that the caller may read, on its way through GraphQL. Equal only to itself. */
public final class Row {
    private final ObjectType type;
    private final BsonDocument document;

    public Row(ObjectType type, BsonDocument document) {
        this.type = type;
        this.document = document;
    }

    public static @Nullable Row of(ObjectType type, @Nullable BsonDocument document) {
        return document == null ? null : new Row(type, document);
    }

    public static List<BsonDocument> documents(List<Row> rows) {
        return rows.stream().map(Row::document).toList();
    }

    public ObjectType type() {
        return type;
    }

    public BsonDocument document() {
        return document;
    }

    /** The {@code _id}, in a form that equals every reference to it. */
    public BsonValue id() {
        return Comparisons.canonical(document.get("_id", BsonNull.VALUE));
    }
}
