package dev.baton.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A type-checked rule. It is true, false or unknown, and only true grants. Every row that it looks at is named by a
 * variable: {@link #SELF}, or the {@code binder} of an enclosing term.
 */
public sealed interface Rule {
    String SELF = "self";

    record Always(boolean value) implements Rule {}

    record And(List<Rule> terms) implements Rule {}

    record Or(List<Rule> terms) implements Rule {}

    record Not(Rule term) implements Rule {}

    /** Compares two values of {@code kind}. Null is a value against a literal, and unknown against anything else. */
    record Compare(Operand left, Operator operator, Operand right, Kind kind) implements Rule {}

    record HasRole(String role) implements Rule {}

    record HasScope(String scope) implements Rule {}

    /** What {@code body} says of the row with this id; unknown when there is no such row. */
    record Follow(Operand id, String type, String binder, Rule body) implements Rule {}

    /** Whether {@code body} holds for some row of {@code type} that stores the owner's id under {@code path}. */
    record Exists(Operand owner, String type, String path, String binder, Rule body) implements Rule {}

    /** Whether {@code body} holds for some item of a stored list or a claim. */
    record Any(Operand list, String binder, Rule body) implements Rule {}

    /** The {@code @rule} field of the row that {@code variable} names. */
    record Named(String variable, String type, String field) implements Rule {}

    /** The type's rule for an action, on the row that {@code variable} names. */
    record Can(String variable, String type, Action action) implements Rule {}

    /** The terms directly inside this one. */
    default List<Rule> parts() {
        if (this instanceof And and) {
            return and.terms();
        }
        if (this instanceof Or or) {
            return or.terms();
        }
        if (this instanceof Not not) {
            return List.of(not.term());
        }
        if (this instanceof Follow follow) {
            return List.of(follow.body());
        }
        if (this instanceof Exists exists) {
            return List.of(exists.body());
        }
        return this instanceof Any any ? List.of(any.body()) : List.of();
    }

    /** The values that this term itself reads. */
    default List<Operand> operands() {
        if (this instanceof Compare compare) {
            return List.of(compare.left(), compare.right());
        }
        if (this instanceof Follow follow) {
            return List.of(follow.id());
        }
        if (this instanceof Exists exists) {
            return List.of(exists.owner());
        }
        return this instanceof Any any ? List.of(any.list()) : List.of();
    }

    /** The variables that this term reads and does not bind. */
    default Set<String> variables() {
        Set<String> read = new HashSet<>();
        parts().forEach(part -> read.addAll(part.variables()));
        if (this instanceof Follow follow) {
            read.remove(follow.binder());
        } else if (this instanceof Exists exists) {
            read.remove(exists.binder());
        } else if (this instanceof Any any) {
            read.remove(any.binder());
        } else if (this instanceof Named named) {
            read.add(named.variable());
        } else if (this instanceof Can can) {
            read.add(can.variable());
        }
        for (Operand operand : operands()) {
            if (operand.source() instanceof Operand.Path path) {
                read.add(path.variable());
            }
        }
        return read;
    }
}
