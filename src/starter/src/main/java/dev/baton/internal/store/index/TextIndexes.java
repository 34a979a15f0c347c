package dev.baton.internal.store.index;

import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import java.util.Set;
import org.bson.BsonDocument;
import org.bson.BsonString;

/** What differs for a text index. */
public final class TextIndexes {
    private TextIndexes() {}

    public static IndexModel model(IndexSpec index) {
        BsonDocument keys = new BsonDocument();
        index.keys().forEach(key -> keys.put(key, new BsonString("text")));
        // By default a row's field "language" would choose its language, and an unknown one would fail the write.
        return new IndexModel(
                keys,
                new IndexOptions()
                        .name("baton_text")
                        .defaultLanguage(index.text())
                        .languageOverride("_batonLanguage"));
    }

    /** One over more fields does not count, as a search would show what they hold. */
    public static boolean satisfies(BsonDocument candidate, IndexSpec index) {
        return candidate.getDocument("key").keySet().equals(Set.of("_fts", "_ftsx"))
                && candidate.getDocument("weights").keySet().equals(Set.copyOf(index.keys()))
                && !candidate.containsKey("partialFilterExpression");
    }
}
