package dev.baton.store;

import dev.baton.model.ObjectType;
import java.util.List;

/**
 * An ascending index.
 *
 * @param optional the keys of a unique index that a row may lack; such a row takes no part in it
 * @param expires whether MongoDB deletes a row once the time in its key has come
 */
public record IndexSpec(String collection, List<String> keys, boolean unique, List<String> optional, boolean expires) {
    static IndexSpec plain(ObjectType type, List<String> keys) {
        return new IndexSpec(type.collection(), keys.stream().distinct().toList(), false, List.of(), false);
    }

    /** Whether every query that {@code other} serves is served by this one too. */
    boolean covers(IndexSpec other) {
        return !other.unique
                && optional.isEmpty()
                && collection.equals(other.collection)
                && keys.size() >= other.keys.size()
                && keys.subList(0, other.keys.size()).equals(other.keys);
    }

    @Override
    public String toString() {
        return (unique ? "unique " : expires ? "TTL " : "") + collection + "(" + String.join(", ", keys) + ")";
    }
}
