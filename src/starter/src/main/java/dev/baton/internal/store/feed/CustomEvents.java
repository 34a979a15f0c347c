package dev.baton.internal.store.feed;

import dev.baton.internal.store.index.IndexSpec;
import java.util.List;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;

/** Stores a team's custom events as rows, so that the {@link Feed} reports their insertion like any other write. */
public final class CustomEvents {
    public static final String COLLECTION = "_batonEvents";
    public static final IndexSpec INDEX = new IndexSpec(COLLECTION, List.of("expiresAt"), false, List.of(), true);

    private static final BsonInt32 FORMAT = new BsonInt32(1);

    private CustomEvents() {}

    /** It expires at once: the change stream carries the row itself, however late it is read. */
    public static BsonDocument of(String field, String topic, BsonValue event) {
        BsonDocument message = new BsonDocument("_id", new BsonObjectId());
        message.putAll(address(field, topic));
        return message.append("event", event).append("expiresAt", new BsonDateTime(System.currentTimeMillis()));
    }

    /** The values that the messages of one topic have in common. */
    public static BsonDocument address(String field, String topic) {
        return new BsonDocument("v", FORMAT)
                .append("field", new BsonString(field))
                .append("topic", new BsonString(topic));
    }

    public static BsonValue event(BsonDocument message) {
        return message.get("event", BsonNull.VALUE);
    }
}
