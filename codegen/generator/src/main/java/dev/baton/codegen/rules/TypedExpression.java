package dev.baton.codegen.rules;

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

    /** A scalar, enum, embedded document or list inside a row. */
    record Stored(Shape shape, Operand.Path path) implements Value {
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

    String describe() {
        return value.accept(new Visitor<String>() {
            @Override
            public String visitRowOf(RowOf row) {
                return "a " + row.type().name();
            }

            @Override
            public String visitStored(Stored stored) {
                return (stored.shape().list() ? "a list of " : "a value of type ")
                        + stored.shape().type();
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

        R visitReferences(References references);

        R visitChildren(Children children);

        R visitDynamic(Dynamic dynamic);

        R visitConstant(Constant constant);

        R visitCondition(Condition condition);
    }
}
