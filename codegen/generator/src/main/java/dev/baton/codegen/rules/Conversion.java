package dev.baton.codegen.rules;

import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.cel.common.ast.CelExpr;
import org.jspecify.annotations.Nullable;

/** Turns a resolved expression into a value of the shape that its place needs. */
record Conversion(Model model, Paths paths, CelExpr at) {
    static final Shape INT = single(Kind.INT, "Int");
    static final Shape FLOAT = single(Kind.FLOAT, "Float");
    static final Shape STRING = single(Kind.STRING, "String");
    static final Shape BOOLEAN = single(Kind.BOOLEAN, "Boolean");
    static final Shape TIME = single(Kind.DATE_TIME, "DateTime");
    /** Milliseconds. No field has this type. */
    static final Shape DURATION = single(Kind.OTHER, "duration");

    static Shape single(Kind kind, String type) {
        return new Shape(kind, type, false, null);
    }

    static Shape listOf(Shape item) {
        return new Shape(item.kind(), item.type(), false, item);
    }

    /** The expression's own shape; null for a claim, a connection and {@code null}. */
    static @Nullable Shape shape(TypedExpression expression) {
        TypedExpression.Value value = expression.value();
        if (value instanceof TypedExpression.Constant constant) {
            Object literal = constant.value();
            return literal == null
                    ? null
                    : literal instanceof String
                            ? STRING
                            : literal instanceof Boolean ? BOOLEAN : literal instanceof Long ? INT : FLOAT;
        }
        if (value instanceof TypedExpression.RowOf row) {
            return single(Kind.ROW, row.type().name());
        }
        if (value instanceof TypedExpression.References references) {
            return references.field().shape();
        }
        return value instanceof TypedExpression.Shaped shaped
                ? shaped.shape()
                : value instanceof TypedExpression.Condition ? BOOLEAN : null;
    }

    /** The shape that can hold both. A whole number widens to the other's, and a literal takes the other's. */
    Shape common(TypedExpression left, TypedExpression right) {
        Shape a = shape(left);
        Shape b = shape(right);
        if (a == null || b == null) {
            Shape known = a == null ? b : a;
            if (known == null) {
                throw new RuleError(
                        at,
                        "The type of " + left.describe() + " and " + right.describe() + " is not known.",
                        "Use them beside a field or a literal.");
            }
            return known;
        }
        boolean leftLiteral = left.value() instanceof TypedExpression.Constant;
        if (!a.kind().numeric() || !b.kind().numeric()) {
            return leftLiteral ? b : a;
        }
        return a.kind() == Kind.INT
                        || (a.kind() == Kind.LONG && b.kind() != Kind.INT)
                        || (leftLiteral && b.kind() == Kind.DECIMAL)
                ? b
                : a;
    }

    Expression to(Shape wanted, TypedExpression expression) {
        TypedExpression.Value value = expression.value();
        if (value.equals(new TypedExpression.Constant(null))) {
            return Expression.NULL;
        }
        Shape item = wanted.item();
        Shape own = shape(expression);
        if (item != null && (own == null || own.list())) {
            String binder = paths.newBinder("item");
            Iteration iteration = Iteration.over(model, expression, binder, at);
            return items(expression, iteration, binder, new Rule.Always(true), to(item, iteration.item()));
        }
        Expression converted = item == null ? single(wanted, own, value) : null;
        if (converted == null) {
            boolean numbers =
                    own != null && own.kind().numeric() && wanted.kind().numeric() && own.list() == wanted.list();
            throw new RuleError(
                    at,
                    "The rule needs " + TypedExpression.describe(wanted) + " here, but has " + expression.describe()
                            + ".",
                    numbers
                            ? "Use round(x) for a whole number, and do not mix Float with Decimal."
                            : "Use a value of that type.");
        }
        return expression.around(converted);
    }

    /** The list of {@code value} for the kept items of a list. */
    Expression items(TypedExpression list, Iteration iteration, String binder, Rule kept, Expression value) {
        Operand items = iteration.list();
        if (items == null) {
            throw new RuleError(
                    at,
                    "A value cannot be worked out from " + list.describe() + ".",
                    "Use exists or all on a connection.");
        }
        return new Expression.Items(list.around(leaf(items, Kind.OTHER)), binder, kept, value);
    }

    private @Nullable Expression single(Shape wanted, @Nullable Shape own, TypedExpression.Value value) {
        if (value instanceof TypedExpression.Condition condition) {
            return wanted.kind() == Kind.BOOLEAN
                    ? new Expression.Choice(condition.rule(), Expression.constant(true), Expression.constant(false))
                    : null;
        }
        if (own != null
                && own.kind().numeric()
                && wanted.kind().numeric()
                && !widens(own.kind(), wanted.kind(), value)) {
            return null;
        }
        Operand operand;
        if (wanted.kind() == Kind.ROW) {
            operand = ComparisonCheck.asId(model.type(wanted.type()), value);
        } else if (value instanceof TypedExpression.Shaped same
                && !same.shape().list()
                && same.shape().type().equals(wanted.type())) {
            operand = same.operand();
        } else {
            operand = new ComparisonCheck(model, at).asValue(wanted, value);
        }
        if (operand == null) {
            return null;
        }
        Expression leaf = leaf(operand, wanted.kind());
        return value instanceof TypedExpression.Stored stored && stored.fallback() != null
                ? new Expression.Choice(
                        stored.fallback().lacking(), stored.fallback().value().expression(), leaf)
                : leaf;
    }

    private static boolean widens(Kind from, Kind to, TypedExpression.Value value) {
        return from == to
                || from == Kind.INT
                || from == Kind.LONG
                || (to == Kind.DECIMAL && value instanceof TypedExpression.Constant);
    }

    private static Expression leaf(Operand operand, Kind kind) {
        Expression computation = operand.computation();
        return computation != null ? computation : new Expression.Leaf(operand, kind);
    }
}
