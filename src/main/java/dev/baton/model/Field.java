package dev.baton.model;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A field of an object type.
 *
 * @param rules for each action that the field narrows, the rule that must hold beside its type's
 */
public record Field(String name, Shape shape, Source source, Map<Action, Rule> rules, Set<Trait> traits) {
    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Whether the field's value is in its document. */
    public boolean stored() {
        return source instanceof Source.Stored || source instanceof Source.Id;
    }

    public boolean reference() {
        return source instanceof Source.Stored && shape.kind() == Kind.ROW;
    }

    public boolean guarded() {
        return rules.containsKey(Action.READ);
    }

    /** The BSON name of a {@linkplain #stored() stored} field. */
    public String path() {
        if (source instanceof Source.Stored stored) {
            return stored.as();
        }
        if (source instanceof Source.Id) {
            return "_id";
        }
        throw new IllegalStateException(name + " is not stored");
    }

    /** The name in filters, arguments, inputs and records: {@code authorId} for a reference {@code author}. */
    public String key() {
        return reference() ? name + (shape.list() ? "Ids" : "Id") : name;
    }

    public boolean embedded() {
        return source instanceof Source.Stored && shape.kind() == Kind.EMBEDDED;
    }

    /** What the server writes into the field, if anything. */
    public @Nullable Stamp stamp() {
        return source instanceof Source.Stored stored ? stored.stamp() : null;
    }
}
