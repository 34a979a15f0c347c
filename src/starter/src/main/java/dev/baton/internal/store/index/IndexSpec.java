package dev.baton.internal.store.index;

import dev.baton.internal.model.ObjectType;
import java.util.List;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/**
 * An ascending index.
 *
 * @param optional the keys of a unique index that a row may lack; such a row takes no part in it
 * @param expires whether MongoDB deletes a row once the time in its key has come
 * @param only the documents that take part, for a unique index of one type in a shared collection; otherwise empty
 * @param text the language of a text index, whose keys have no order; null for any other
 */
public record IndexSpec(
        String collection,
        List<String> keys,
        boolean unique,
        List<String> optional,
        boolean expires,
        BsonDocument only,
        @Nullable String text) {
    public IndexSpec(
            String collection,
            List<String> keys,
            boolean unique,
            List<String> optional,
            boolean expires,
            BsonDocument only) {
        this(collection, keys, unique, optional, expires, only, null);
    }

    public IndexSpec(String collection, List<String> keys, boolean unique, List<String> optional, boolean expires) {
        this(collection, keys, unique, optional, expires, new BsonDocument());
    }

    /** Whether some documents take no part. */
    public boolean partial() {
        return !optional.isEmpty() || !only.isEmpty();
    }

    static IndexSpec plain(ObjectType type, List<String> keys) {
        return new IndexSpec(type.collection(), keys.stream().distinct().toList(), false, List.of(), false);
    }

    /** Whether every query that {@code other} serves is served by this one too. */
    boolean covers(IndexSpec other) {
        return !other.unique
                && text == null
                && other.text == null
                && !partial()
                && collection.equals(other.collection)
                && keys.size() >= other.keys.size()
                && keys.subList(0, other.keys.size()).equals(other.keys);
    }

    @Override
    public String toString() {
        return (unique ? "unique " : expires ? "TTL " : text != null ? "text " : "") + collection + "("
                + String.join(", ", keys) + ")" + (only.isEmpty() ? "" : " of " + only.toJson());
    }
}
