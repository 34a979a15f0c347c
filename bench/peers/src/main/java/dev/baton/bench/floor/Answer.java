package dev.baton.bench.floor;

import dev.baton.bench.common.Cursor;
import dev.baton.bench.common.GlobalId;
import dev.baton.bench.common.Times;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Streams rows as the JSON that the GraphQL servers give. */
record Answer(JsonGenerator json, Map<String, Document> authors) {
    /** Writes the fields that posts and comments share, and the named text fields. */
    void row(String type, Document row, String... texts) {
        json.writeStringProperty("id", GlobalId.encode(type, row.getObjectId("_id")));
        for (String field : texts) {
            json.writeStringProperty(field, row.getString(field));
        }
        json.writeStringProperty("createdAt", Times.format(createdAt(row)));
        Document author = authors.get(row.getString("authorId"));
        if (author == null) {
            json.writeNullProperty("author");
            return;
        }
        json.writeObjectPropertyStart("author");
        json.writeStringProperty("id", GlobalId.encode("User", author.getString("_id")));
        json.writeStringProperty("name", author.getString("name"));
        json.writeEndObject();
    }

    void post(String name, @Nullable Document post) {
        if (post == null) {
            json.writeNullProperty(name);
            return;
        }
        json.writeObjectPropertyStart(name);
        row("Post", post, "title", "body", "status");
        json.writeEndObject();
    }

    void connection(String name, String order, List<Document> rows, int first, Consumer<Document> node) {
        json.writeObjectPropertyStart(name);
        json.writeArrayPropertyStart("edges");
        String cursor = null;
        for (Document row : page(rows, first)) {
            cursor = new Cursor(createdAt(row), row.getObjectId("_id")).encode(order);
            json.writeStartObject();
            json.writeStringProperty("cursor", cursor);
            json.writeObjectPropertyStart("node");
            node.accept(row);
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeObjectPropertyStart("pageInfo");
        json.writeBooleanProperty("hasNextPage", rows.size() > first);
        json.writeStringProperty("endCursor", cursor);
        json.writeEndObject();
        json.writeEndObject();
    }

    static List<Document> page(List<Document> rows, int first) {
        return rows.subList(0, Math.min(first, rows.size()));
    }

    private static Instant createdAt(Document row) {
        return row.getDate("createdAt").toInstant();
    }
}
