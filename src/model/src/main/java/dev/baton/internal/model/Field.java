package dev.baton.internal.model;

import dev.baton.model.Action;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A field of an object type.
 *
 * @param rules for each action that the field narrows, the rule that must hold beside its type's
 */
public record Field(String name, Shape shape, Source source, Map<Action, Rule> rules, Set<Trait> traits) {
    public Field with(Source other) {
        return new Field(name, shape, other, rules, traits);
    }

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
        if (source instanceof Source.Stored stored && stored.key() != null) {
            return stored.key();
        }
        return reference() ? name + (shape.list() ? "Ids" : "Id") : name;
    }

    public boolean embedded() {
        return source instanceof Source.Stored && shape.kind() == Kind.EMBEDDED;
    }

    /** What the server writes into the field, if anything. */
    public @Nullable Stamp stamp() {
        return source instanceof Source.Stored stored ? stored.stamp() : null;
    }

    public ServerValue server() {
        return source instanceof Source.Stored stored ? stored.server() : ServerValue.NONE;
    }

    /** Whether only the server may write it, as either form of {@code @set} says. */
    public boolean serverSet() {
        return stamp() != null || server().value() != null;
    }

    /** Where a query finds the value: for a DBRef, the id inside it. */
    public String queryPath() {
        return dbRef() == null ? path() : path() + ".$id";
    }

    public @Nullable Spelling spelling() {
        return source instanceof Source.Stored stored ? stored.spelling() : null;
    }

    public @Nullable String dbRef() {
        return source instanceof Source.Stored stored ? stored.dbRef() : null;
    }

    /** Whether the field holds one value in one form; for a reference, the very {@code _id}. */
    public boolean simple() {
        return !shape.list() && spelling() == null && dbRef() == null;
    }

    /** For a connection or an {@code @inverse} list, the reference that it follows back. */
    public @Nullable String inverse() {
        return source instanceof Source.Connection connection
                ? connection.inverse()
                : source instanceof Source.Children children ? children.inverse() : null;
    }

    public @Nullable Through through() {
        return source instanceof Source.Connection connection ? connection.through() : null;
    }

    /** How many rows the limits count for one value of a field of rows. A stored list of no stated length counts as a page. */
    public int expectedRows(int page) {
        if (source instanceof Source.Children children) {
            return children.limit();
        }
        if (source instanceof Source.Stored stored && stored.key() != null) {
            Integer most =
                    stored.constraint() == null ? null : stored.constraint().maxItems();
            return most == null ? page : most;
        }
        return 1;
    }

    /** Whether a team's Java pages it. */
    public boolean customConnection() {
        return source instanceof Source.Custom && shape.kind() == Kind.CONNECTION;
    }
}
