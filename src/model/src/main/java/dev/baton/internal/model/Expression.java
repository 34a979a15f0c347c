package dev.baton.internal.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A type-checked value that has to be worked out. It names rows by variables, as a {@link Rule} does. A reference comes
 * out as the id of its row.
 */
public sealed interface Expression {
    /** The variable for the row before an update. */
    String OLD = "old";

    /** The variable for a document of a mutation's arguments. */
    String ARGUMENTS = "args";

    Expression NULL = constant(null);

    /** A stored value, claim or literal. A claim that is not of {@code kind} counts as missing. */
    record Leaf(Operand operand, Kind kind) implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitLeaf(this);
        }
    }

    /** A function's result, which is of {@code kind}. */
    record Call(Builtin function, List<Expression> arguments, Kind kind) implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitCall(this);
        }
    }

    /** One of two values; null when the condition is unknown. */
    record Choice(Rule condition, Expression then, Expression otherwise) implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitChoice(this);
        }
    }

    /** The list of {@code value} for each item for which {@code kept} is true. A missing list is empty. */
    record Items(Expression list, String binder, Rule kept, Expression value) implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitItems(this);
        }
    }

    /** A value of the row with this id; null when there is no such row. */
    record Follow(Operand id, String type, String binder, Expression value) implements Expression {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitFollow(this);
        }
    }

    static Expression constant(@Nullable Object value) {
        return new Leaf(new Operand.Literal(value), Kind.OTHER);
    }

    /**
     * A rule that reads the same fields, rows, claims and other rules. Its truth means nothing. It lets every walk that
     * asks what a rule depends on look into expressions too.
     */
    default Rule reads() {
        return accept(new Visitor<Rule>() {
            @Override
            public Rule visitLeaf(Leaf leaf) {
                return new Rule.Compare(leaf.operand(), Operator.NE, leaf.operand(), leaf.kind());
            }

            @Override
            public Rule visitCall(Call call) {
                return new Rule.And(
                        call.arguments().stream().map(Expression::reads).toList());
            }

            @Override
            public Rule visitChoice(Choice choice) {
                return new Rule.And(List.of(
                        choice.condition(),
                        choice.then().reads(),
                        choice.otherwise().reads()));
            }

            @Override
            public Rule visitItems(Items items) {
                return new Rule.Any(
                        new Operand.Computed(items.list(), ""),
                        items.binder(),
                        new Rule.And(List.of(items.kept(), items.value().reads())));
            }

            @Override
            public Rule visitFollow(Follow follow) {
                return new Rule.Follow(
                        follow.id(),
                        follow.type(),
                        follow.binder(),
                        follow.value().reads());
            }
        });
    }

    /** Whether it depends on a row or an item, and not only on the caller, the arguments and the time. */
    default boolean readsRows() {
        return !Set.of(ARGUMENTS).containsAll(reads().variables());
    }

    <R> R accept(Visitor<R> visitor);

    /** Handles every kind of expression. It has no default methods, so a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R visitLeaf(Leaf leaf);

        R visitCall(Call call);

        R visitChoice(Choice choice);

        R visitItems(Items items);

        R visitFollow(Follow follow);
    }
}
