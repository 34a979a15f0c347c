package dev.baton.codegen.rules;

import dev.baton.model.Field;
import dev.baton.model.ObjectType;
import dev.baton.model.Operand;
import dev.baton.model.Rule;
import dev.baton.model.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an expression of a rule stands for.
 *
 * @param hops the references that must be followed to reach it
 */
record Meaning(What what, List<Hop> hops) {
    record Hop(Operand id, String type, String binder) {}

    sealed interface What {}

    /** A row, by its id. {@code variable} names its document, if that is at hand. */
    record RowOf(ObjectType type, Operand id, @Nullable String variable) implements What {}

    /** A scalar, enum, embedded document or list inside a row. */
    record Stored(Shape shape, Operand.Path path) implements What {}

    /** A stored list of references. */
    record References(Field field, ObjectType type, Operand.Path list) implements What {}

    record Children(Operand owner, ObjectType type, String path) implements What {}

    /** A claim, or part of one: its type is not known until a token comes. */
    record Dynamic(Operand operand) implements What {}

    record Constant(@Nullable Object value) implements What {}

    record Truth(Rule rule) implements What {}

    static Meaning of(What what) {
        return new Meaning(what, List.of());
    }

    Meaning with(What other) {
        return new Meaning(other, hops);
    }

    /** The rule, inside the hops that it needs. */
    Rule around(Rule rule) {
        Rule wrapped = rule;
        for (int i = hops.size() - 1; i >= 0; i--) {
            Hop hop = hops.get(i);
            wrapped = new Rule.Follow(hop.id(), hop.type(), hop.binder(), wrapped);
        }
        return wrapped;
    }

    String describe() {
        if (what instanceof RowOf row) {
            return "a " + row.type().name();
        }
        if (what instanceof Stored stored) {
            return (stored.shape().list() ? "a list of " : "a value of type ")
                    + stored.shape().type();
        }
        if (what instanceof References references) {
            return "a list of " + references.type().name();
        }
        if (what instanceof Constant constant) {
            return constant.value() instanceof String text ? "'" + text + "'" : String.valueOf(constant.value());
        }
        return what instanceof Children children
                ? "a connection of " + children.type().name()
                : what instanceof Dynamic ? "a claim" : "a condition";
    }
}
