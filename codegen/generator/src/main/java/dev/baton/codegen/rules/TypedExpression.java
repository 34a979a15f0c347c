package dev.baton.codegen.rules;

import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an expression of a rule stands for.
 *
 * @param hops the references that must be followed to reach it
 */
record TypedExpression(Value value, List<Hop> hops) {
    record Hop(Operand id, String type, String binder) {}

    sealed interface Value {
        <R> R accept(Visitor<R> visitor);
    }

    /** A row, by its id. {@code variable} names its document, if that is at hand. */
    record RowOf(ObjectType type, Operand id, @Nullable String variable) implements Value {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitRowOf(this);
        }
    }

    /** A value whose GraphQL type is known. */
    sealed interface Shaped extends Value {
        Shape shape();

        Operand operand();
    }

    /**
     * A value that is worked out. A single reference is a {@link RowOf} instead.
     *
     * @param argument whether it is a mutation's argument, or an item of one, where an ID is a global ID
     */
    record Computed(Shape shape, Expression expression, String text, boolean argument) implements Shaped {
        @Override
        public Operand operand() {
            return new Operand.Computed(expression, text);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitComputed(this);
        }
    }

    /** The constant default that a field reads as, where {@code lacking} holds. */
    record Fallback(Rule lacking, Operand.Computed value) {}

    /** A scalar, enum, embedded document or list inside a row. */
    record Stored(Shape shape, Operand.Path path, @Nullable Fallback fallback) implements Shaped {
        Stored(Shape shape, Operand.Path path) {
            this(shape, path, null);
        }

        @Override
        public Operand operand() {
            return path;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitStored(this);
        }
    }

    /** A stored list of references. */
    record References(Field field, ObjectType type, Operand.Path list) implements Value {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitReferences(this);
        }
    }

    record Children(Operand owner, ObjectType type, String path) implements Value {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitChildren(this);
        }
    }

    /** A claim, or part of one: its type is not known until a token comes. */
    record Dynamic(Operand operand) implements Value {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitDynamic(this);
        }
    }

    record Constant(@Nullable Object value) implements Value {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitConstant(this);
        }
    }

    record Condition(Rule rule) implements Value {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.visitCondition(this);
        }
    }

    static TypedExpression of(Value value) {
        return new TypedExpression(value, List.of());
    }

    TypedExpression with(Value other) {
        return new TypedExpression(other, hops);
    }

    /** Wraps the rule in a {@link Rule.Follow} for each reference that must be followed. */
    Rule around(Rule rule) {
        Rule wrapped = rule;
        for (int i = hops.size() - 1; i >= 0; i--) {
            Hop hop = hops.get(i);
            wrapped = new Rule.Follow(hop.id(), hop.type(), hop.binder(), wrapped);
        }
        return wrapped;
    }

    /** Wraps the value in an {@link Expression.Follow} for each reference that must be followed. */
    Expression around(Expression expression) {
        Expression wrapped = expression;
        for (int i = hops.size() - 1; i >= 0; i--) {
            Hop hop = hops.get(i);
            wrapped = new Expression.Follow(hop.id(), hop.type(), hop.binder(), wrapped);
        }
        return wrapped;
    }

    static String describe(Shape shape) {
        return (shape.list() ? "a list of " : "a value of type ") + shape.type();
    }

    String describe() {
        return value.accept(new Visitor<String>() {
            @Override
            public String visitRowOf(RowOf row) {
                return "a " + row.type().name();
            }

            @Override
            public String visitStored(Stored stored) {
                return describe(stored.shape());
            }

            @Override
            public String visitComputed(Computed computed) {
                return describe(computed.shape());
            }

            @Override
            public String visitReferences(References references) {
                return "a list of " + references.type().name();
            }

            @Override
            public String visitChildren(Children children) {
                return "a connection of " + children.type().name();
            }

            @Override
            public String visitDynamic(Dynamic dynamic) {
                return "a claim";
            }

            @Override
            public String visitConstant(Constant constant) {
                return constant.value() instanceof String text ? "'" + text + "'" : String.valueOf(constant.value());
            }

            @Override
            public String visitCondition(Condition condition) {
                return "a condition";
            }
        });
    }

    /** Handles every kind of expression. It has no default methods, so a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R visitRowOf(RowOf row);

        R visitStored(Stored stored);

        R visitComputed(Computed computed);

        R visitReferences(References references);

        R visitChildren(Children children);

        R visitDynamic(Dynamic dynamic);

        R visitConstant(Constant constant);

        R visitCondition(Condition condition);
    }
}
