package dev.baton.codegen.rules;

import dev.baton.internal.model.Builtin;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Operator;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.cel.common.ast.CelExpr;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Type-checks one comparison. The caller wraps the result in the references that its sides follow. */
record ComparisonCheck(Model model, CelExpr at) {
    Rule compare(TypedExpression left, Operator operator, TypedExpression right) {
        // The side whose type is more specific goes first, and decides how the other is read.
        if (specificity(right.value()) > specificity(left.value())) {
            return compare(right, operator.mirrored(), left);
        }
        if (left.value() instanceof TypedExpression.Stored stored
                && stored.fallback() != null
                && !differsFromDefault(stored, operator, right.value())) {
            return orByDefault(stored, value -> compare(left.with(value), operator, right));
        }
        if (right.value() instanceof TypedExpression.Stored stored && stored.fallback() != null) {
            return orByDefault(stored, value -> compare(left, operator, right.with(value)));
        }
        Rule rule = typed(left.value(), operator, right.value());
        if (rule == null) {
            throw new RuleError(
                    at,
                    "The rule compares " + left.describe() + " with " + right.describe() + ".",
                    "Compare values of one type; for a list or connection, use in or exists.");
        }
        boolean withNull = right.value().equals(new TypedExpression.Constant(null));
        if (operator.ordering()
                && (withNull
                        || !(rule instanceof Rule.Compare compare
                                && compare.kind().ordered()))) {
            throw new RuleError(
                    at,
                    "There is no order between " + left.describe() + " and " + right.describe() + ".",
                    "Use == or !=.");
        }
        return rule;
    }

    /** A literal that is not the default differs from a missing value too, so the plain comparison is right. */
    private static boolean differsFromDefault(
            TypedExpression.Stored stored, Operator operator, TypedExpression.Value other) {
        return !operator.ordering()
                && List.of(Kind.ENUM, Kind.STRING, Kind.BOOLEAN)
                        .contains(stored.shape().kind())
                && other instanceof TypedExpression.Constant constant
                && constant.value() != null
                && !Objects.requireNonNull(stored.fallback())
                        .value()
                        .expression()
                        .equals(Expression.constant(constant.value()));
    }

    /** Compares the stored value where a row has one, and the field's default where it has none. */
    private static Rule orByDefault(TypedExpression.Stored stored, Function<TypedExpression.Value, Rule> comparison) {
        TypedExpression.Fallback fallback = Objects.requireNonNull(stored.fallback());
        Rule own = comparison.apply(new TypedExpression.Stored(stored.shape(), stored.path()));
        Rule byDefault = comparison.apply(new TypedExpression.Computed(
                stored.shape(), fallback.value().expression(), fallback.value().text(), false));
        return new Rule.Or(List.of(
                new Rule.And(List.of(new Rule.Not(fallback.lacking()), own)),
                new Rule.And(List.of(fallback.lacking(), byDefault))));
    }

    private static int specificity(TypedExpression.Value value) {
        return value.accept(new TypedExpression.Visitor<Integer>() {
            @Override
            public Integer visitRowOf(TypedExpression.RowOf row) {
                return 3;
            }

            @Override
            public Integer visitStored(TypedExpression.Stored stored) {
                return 2;
            }

            @Override
            public Integer visitComputed(TypedExpression.Computed computed) {
                return 2;
            }

            @Override
            public Integer visitReferences(TypedExpression.References references) {
                return 3;
            }

            @Override
            public Integer visitChildren(TypedExpression.Children children) {
                return 3;
            }

            @Override
            public Integer visitDynamic(TypedExpression.Dynamic dynamic) {
                return 1;
            }

            @Override
            public Integer visitConstant(TypedExpression.Constant constant) {
                return 0;
            }

            @Override
            public Integer visitCondition(TypedExpression.Condition condition) {
                return 3;
            }
        });
    }

    private @Nullable Rule typed(TypedExpression.Value left, Operator operator, TypedExpression.Value right) {
        if (left instanceof TypedExpression.Condition condition
                && right instanceof TypedExpression.Constant flag
                && flag.value() instanceof Boolean value) {
            return operator.ordering()
                    ? null
                    : value == (operator == Operator.EQ) ? condition.rule() : new Rule.Not(condition.rule());
        }
        Expression computation = left instanceof TypedExpression.Computed computed
                ? computed.expression()
                : left instanceof TypedExpression.RowOf row ? row.id().computation() : null;
        if (computation != null && right.equals(new TypedExpression.Constant(null))) {
            // Against anything else, a computed null is unknown.
            Operand isNull = new Operand.Computed(
                    new Expression.Call(Builtin.IS_NULL, List.of(computation), Kind.BOOLEAN), ValueCompiler.text(at));
            return new Rule.Compare(isNull, operator, new Operand.Literal(true), Kind.BOOLEAN);
        }
        if (left instanceof TypedExpression.RowOf row) {
            return of(row.id(), operator, asId(row.type(), right), Kind.ID);
        }
        if (left instanceof TypedExpression.Shaped stored && !stored.shape().list()) {
            return of(
                    stored.operand(),
                    operator,
                    asValue(stored.shape(), right),
                    switch (stored.shape().kind()) {
                        case DATE -> Kind.DATE_TIME;
                        case UUID -> Kind.ID;
                        default -> stored.shape().kind();
                    });
        }
        if (left instanceof TypedExpression.Dynamic claim) {
            if (right instanceof TypedExpression.Dynamic other) {
                return of(claim.operand(), operator, other.operand(), Kind.OTHER);
            }
            if (!(right instanceof TypedExpression.Constant constant)) {
                return null;
            }
            Object value = constant.value();
            Kind kind = value instanceof String
                    ? Kind.STRING
                    : value instanceof Number ? Kind.FLOAT : value instanceof Boolean ? Kind.BOOLEAN : Kind.OTHER;
            return of(claim.operand(), operator, new Operand.Literal(value), kind);
        }
        return null;
    }

    private @Nullable Rule of(Operand left, Operator operator, @Nullable Operand right, Kind kind) {
        if (left instanceof Operand.Path one
                && right instanceof Operand.Path other
                && !Objects.equals(one.spelling(), other.spelling())
                && Stream.of(one.spelling(), other.spelling())
                        .anyMatch(spelling -> spelling != null && spelling.own().uuid())) {
            throw new RuleError(
                    at,
                    "The rule compares two UUIDs that are stored in different forms, which MongoDB cannot do.",
                    "Store them alike, or compare each with the caller.");
        }
        return right == null ? null : new Rule.Compare(left, operator, right, kind);
    }

    /** The value as the id of a row of {@code type}; null when it cannot be one. */
    static @Nullable Operand asId(ObjectType type, TypedExpression.Value other) {
        IdKind kind = type.idKind();
        if (other instanceof TypedExpression.Computed given
                && given.argument()
                && given.shape().kind() == Kind.ID
                && !given.shape().list()) {
            List<Expression> arguments = List.of(
                    given.expression(),
                    Expression.constant(type.name()),
                    Expression.constant(given.text().replaceFirst("^args\\.", "")));
            return new Operand.Computed(new Expression.Call(Builtin.GLOBAL_ID, arguments, Kind.ID), given.text());
        }
        if (other instanceof TypedExpression.RowOf row) {
            return row.type().equals(type) || related(type, row.type()) ? row.id() : null;
        }
        if (other instanceof TypedExpression.Shaped stored && !stored.shape().list()) {
            Kind field = stored.shape().kind();
            boolean same = kind == IdKind.INT
                    ? field == Kind.INT || field == Kind.LONG
                    : kind == IdKind.STRING && (field == Kind.STRING || field == Kind.ID);
            return same ? stored.operand() : null;
        }
        if (other instanceof TypedExpression.Constant constant) {
            Object value = constant.value();
            boolean fits = value instanceof String || (value instanceof Long && kind == IdKind.INT);
            return value == null
                    ? new Operand.Literal(null)
                    : fits ? new Operand.AsId(new Operand.Literal(value), kind) : null;
        }
        return other instanceof TypedExpression.Dynamic claim ? new Operand.AsId(claim.operand(), kind) : null;
    }

    /** Whether one row can be of both types. */
    private static boolean related(ObjectType type, ObjectType other) {
        return type.discriminator() != null
                && other.discriminator() != null
                && !Collections.disjoint(
                        type.discriminator().types(), other.discriminator().types());
    }

    /** The value as one of this shape; null when it cannot be one. */
    @Nullable
    Operand asValue(Shape shape, TypedExpression.Value other) {
        if (other.equals(new TypedExpression.Constant(null))) {
            return new Operand.Literal(null);
        }
        if (!shape.kind().leaf() || shape.kind().teams()) {
            return null;
        }
        if (other instanceof TypedExpression.Shaped stored) {
            return !stored.shape().list() && family(stored.shape()).equals(family(shape)) ? stored.operand() : null;
        }
        if (shape.kind() == Kind.DATE && other instanceof TypedExpression.Constant day) {
            String start = day.value() + "T00:00:00Z";
            return isTime(start) ? new Operand.AsTime(new Operand.Literal(start)) : null;
        }
        Operand operand = other instanceof TypedExpression.Dynamic claim
                ? claim.operand()
                : other instanceof TypedExpression.Constant constant && fits(shape, constant.value())
                        ? new Operand.Literal(constant.value())
                        : null;
        return operand == null
                ? null
                : switch (shape.kind()) {
                    case DATE_TIME, DATE -> new Operand.AsTime(operand);
                    case UUID -> new Operand.AsId(operand, IdKind.UUID);
                    default -> operand;
                };
    }

    private static String family(Shape shape) {
        return shape.kind().numeric() ? "Float" : shape.kind() == Kind.ID ? "String" : shape.type();
    }

    private boolean fits(Shape shape, @Nullable Object value) {
        return switch (shape.kind()) {
            case ID, STRING -> value instanceof String;
            case INT, FLOAT, LONG, DECIMAL -> value instanceof Number;
            case UUID ->
                value instanceof String text && text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
            case BOOLEAN -> value instanceof Boolean;
            case ENUM ->
                model.enums().getOrDefault(shape.type(), List.of()).contains(String.valueOf(value))
                        && value instanceof String;
            default -> value instanceof String text && isTime(text);
        };
    }

    private static boolean isTime(String text) {
        try {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.parse(text).isSupported(ChronoField.INSTANT_SECONDS);
        } catch (DateTimeParseException malformed) {
            return false;
        }
    }
}
