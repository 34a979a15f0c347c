package dev.baton.internal.model;

import dev.baton.model.Action;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A type-checked rule. It is true, false or unknown, and only true grants. Every row that it looks at is named by a
 * variable: {@link #SELF}, or the {@code binder} of an enclosing term.
 */
public sealed interface Rule {
    String SELF = "self";

    record Always(boolean value) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAlways(this);
        }
    }

    record And(List<Rule> terms) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAnd(this);
        }
    }

    record Or(List<Rule> terms) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitOr(this);
        }
    }

    record Not(Rule term) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitNot(this);
        }
    }

    /** Compares two values of {@code kind}. Null is a value against a literal, and unknown against anything else. */
    record Compare(Operand left, Operator operator, Operand right, Kind kind) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitCompare(this);
        }
    }

    record HasRole(String role) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitHasRole(this);
        }
    }

    record HasScope(String scope) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitHasScope(this);
        }
    }

    /** What {@code body} says of the row with this id; unknown when there is no such row. */
    record Follow(Operand id, String type, String binder, Rule body) implements Join {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitFollow(this);
        }
    }

    /** Whether {@code body} holds for some row of {@code type} that stores the owner's id under {@code path}. */
    record Exists(Operand owner, String type, String path, String binder, Rule body) implements Join {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitExists(this);
        }
    }

    /** Whether {@code body} holds for some item of a stored list or a claim. */
    record Any(Operand list, String binder, Rule body) implements Rule {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitAny(this);
        }
    }

    /** The {@code @rule} field of the row that {@code variable} names. */
    record Named(String variable, String type, String field) implements Reference {
        @Override
        public Rule definition(Model model) {
            return ((Source.Computed) model.type(type).field(field).source()).rule();
        }

        @Override
        public String label() {
            return type + "." + field;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitNamed(this);
        }
    }

    /** The type's rule for an action, on the row that {@code variable} names. */
    record Can(String variable, String type, Action action) implements Reference {
        @Override
        public Rule definition(Model model) {
            return model.type(type).stored().rule(action);
        }

        @Override
        public String label() {
            return "can(" + action + ", " + type + ")";
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitCan(this);
        }
    }

    /** A term whose body is about other rows of a stored type. */
    sealed interface Join extends Rule {
        String type();

        @Override
        String binder();

        Rule body();
    }

    /** A term that stands for a rule which is written elsewhere. */
    sealed interface Reference extends Rule {
        /** The variable that is {@code self} in that rule. */
        String variable();

        Rule definition(Model model);

        /** How a message names that rule. */
        String label();
    }

    <R> R accept(Visitor<R> visitor);

    /** The terms directly inside this one, and what its computed values {@linkplain Expression#reads() read}. */
    default List<Rule> parts() {
        return RuleStructure.of(this).parts();
    }

    /** The values that this term itself reads. */
    default List<Operand> operands() {
        return RuleStructure.of(this).operands();
    }

    /** The variable that this term defines for its parts, if any. */
    default @Nullable String binder() {
        return RuleStructure.of(this).binder();
    }

    /** This term, if it looks at other rows; otherwise null. */
    default @Nullable Join asJoin() {
        return RuleStructure.of(this).join();
    }

    /** This term, if it stands for another rule; otherwise null. */
    default @Nullable Reference asReference() {
        return RuleStructure.of(this).reference();
    }

    /** Whether it, or a rule that it names, looks at other rows. */
    default boolean readsOtherRows(Model model) {
        Reference use = asReference();
        return use != null
                ? use.definition(model).readsOtherRows(model)
                : asJoin() != null || parts().stream().anyMatch(part -> part.readsOtherRows(model));
    }

    /** The variables that this term reads and does not bind. */
    default Set<String> variables() {
        RuleStructure structure = RuleStructure.of(this);
        Set<String> read = new HashSet<>();
        structure.parts().forEach(part -> read.addAll(part.variables()));
        read.remove(structure.binder());
        Reference reference = structure.reference();
        if (reference != null) {
            read.add(reference.variable());
        }
        structure.operands().forEach(operand -> operand.paths().forEach(path -> read.add(path.variable())));
        return read;
    }

    /** Handles every kind of term. It has no default methods, so a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R visitAlways(Always always);

        R visitAnd(And and);

        R visitOr(Or or);

        R visitNot(Not not);

        R visitCompare(Compare compare);

        R visitHasRole(HasRole has);

        R visitHasScope(HasScope has);

        R visitFollow(Follow follow);

        R visitExists(Exists exists);

        R visitAny(Any any);

        R visitNamed(Named named);

        R visitCan(Can can);
    }
}
