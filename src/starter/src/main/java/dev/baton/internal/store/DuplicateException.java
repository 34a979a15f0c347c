package dev.baton.internal.store;

import com.mongodb.MongoServerException;
import com.mongodb.client.MongoCollection;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bson.BsonDocument;
import org.bson.BsonString;

/** A unique index refused a write. */
public final class DuplicateException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Pattern INDEX = Pattern.compile(" index: (.+?)(?: collation: \\{.*?\\})? dup key");

    private final transient List<String> keys;
    private final int position;

    DuplicateException(MongoCollection<BsonDocument> collection, MongoServerException refusal, int position) {
        super("A unique index of " + collection.getNamespace().getCollectionName() + " refused a write");
        this.position = position;
        // The driver gives the index only by name, and only in the message.
        Matcher named = INDEX.matcher(String.valueOf(refusal.getMessage()));
        BsonString name = new BsonString(named.find() ? named.group(1) : "");
        keys = collection.listIndexes(BsonDocument.class).into(new ArrayList<>()).stream()
                .filter(index -> name.equals(index.get("name")))
                .map(index -> List.copyOf(index.getDocument("key").keySet()))
                .findFirst()
                .orElse(List.of("_id"));
    }

    /** The place of the refused row in its batch. */
    public int position() {
        return position;
    }

    /** The BSON paths of the index. */
    public List<String> keys() {
        return keys;
    }
}
