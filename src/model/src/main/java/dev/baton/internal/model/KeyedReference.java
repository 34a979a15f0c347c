package dev.baton.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input field such as {@code articleSlug}, which gives the reference {@code article} by the {@code slug} of its row.
 *
 * @param key a field of {@code target} that has a unique index to itself
 */
public record KeyedReference(Field reference, ObjectType target, Field key) {
    /** What an input field of this name means for {@code type}; null if it is no such field. A field's own name comes first. */
    public static @Nullable KeyedReference find(Model model, ObjectType type, String name) {
        if (type.findByKey(name) != null || type.find(name) != null) {
            return null;
        }
        for (Field reference : type.fields()) {
            if (reference.reference() && !reference.shape().list() && name.startsWith(reference.name())) {
                ObjectType target = model.types().get(reference.shape().type());
                if (target != null && target.storage() != null) {
                    for (Field key : target.fields()) {
                        KeyedReference candidate = new KeyedReference(reference, target, key);
                        if (candidate.name().equals(name) && identifies(target, key)) {
                            return candidate;
                        }
                    }
                }
            }
        }
        return null;
    }

    /** The input field's name. */
    public String name() {
        return reference.name()
                + Character.toUpperCase(key.name().charAt(0))
                + key.name().substring(1);
    }

    private static boolean identifies(ObjectType target, Field key) {
        return key.source() instanceof Source.Stored
                && key.shape().kind().leaf()
                && !key.shape().list()
                && target.stored().indexes().stream()
                        .anyMatch(index -> index.unique() && index.fields().equals(List.of(key.name())));
    }
}
