package dev.baton.bench.common;

import com.mongodb.ReadConcern;
import com.mongodb.TransactionOptions;
import com.mongodb.WriteConcern;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** The input of {@code createPost}. */
public record NewPost(
        String channelId, String title, @Nullable String body, String status) {
    public static final TransactionOptions TRANSACTION = TransactionOptions.builder()
            .readConcern(ReadConcern.SNAPSHOT)
            .writeConcern(WriteConcern.MAJORITY)
            .build();

    private static final Set<String> STATUSES = Set.of("DRAFT", "PUBLISHED", "ARCHIVED");

    public void validate() {
        if (title.isEmpty() || title.codePointCount(0, title.length()) > 200) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "Title must have 1 to 200 characters");
        }
        if (body != null && body.codePointCount(0, body.length()) > 20_000) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "Body is too long");
        }
        if (!STATUSES.contains(status)) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "Status is invalid");
        }
    }

    /** The row to store, with a new id. */
    public Document row(ObjectId channel, Caller author) {
        Instant now = Instant.now();
        Document row = new Document("_id", new ObjectId())
                .append("channelId", channel)
                .append("authorId", author.id())
                .append("title", title)
                .append("status", status)
                .append("tags", List.of())
                .append("links", List.of())
                .append("createdAt", now)
                .append("updatedAt", now)
                .append("version", 1);
        return body == null ? row : row.append("body", body);
    }
}
