package dev.baton.internal.access;

import dev.baton.internal.model.Kind;
import java.util.List;
import org.bson.BsonArray;
import org.bson.BsonDecimal128;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.types.Decimal128;

/**
 * Writes a {@link Formula} as an aggregation expression that means what {@link Builtins} does. No stored value can make
 * it fail: one of the wrong type gives null, and so does a division by zero.
 */
record FormulaWriter(ExpressionWriter expressions) {
    private static final BsonValue NULL = ExpressionWriter.literal(BsonNull.VALUE);
    private static final BsonValue ZERO = new BsonInt64(0);

    BsonValue condition(Match.Calculation test) {
        BsonValue left = write(test.left());
        BsonValue right = write(test.right());
        BsonValue comparison = apply(ExpressionWriter.name(test.operator()), left, right);
        return test.operator().ordering()
                ? apply("$and", comparison, is(test.kind(), left), is(test.kind(), right))
                : apply("$and", comparison, apply("$not", isNull(left)), apply("$not", isNull(right)));
    }

    private BsonValue write(Formula formula) {
        return formula.accept(new Formula.Visitor<BsonValue>() {
            @Override
            public BsonValue visitValue(Formula.Value value) {
                return expressions.value(value.term());
            }

            @Override
            public BsonValue visitCall(Formula.Call call) {
                return call(call);
            }

            @Override
            public BsonValue visitChoice(Formula.Choice choice) {
                return apply(
                        "$cond",
                        expressions.condition(choice.isTrue()),
                        write(choice.then()),
                        apply("$cond", expressions.condition(choice.isFalse()), write(choice.otherwise()), NULL));
            }

            @Override
            public BsonValue visitItems(Formula.Items items) {
                BsonString item = new BsonString(ExpressionWriter.variable(items.frame()));
                BsonValue all = ExpressionWriter.items(write(items.list()));
                BsonValue kept = items.kept().equals(Match.Decided.ALL)
                        ? all
                        : new BsonDocument(
                                "$filter",
                                new BsonDocument("input", all)
                                        .append("as", item)
                                        .append("cond", expressions.condition(items.kept())));
                return new BsonDocument(
                        "$map",
                        new BsonDocument("input", kept).append("as", item).append("in", write(items.value())));
            }
        });
    }

    private BsonValue call(Formula.Call call) {
        Kind kind = call.kind();
        List<BsonValue> arguments = call.arguments().stream().map(this::write).toList();
        BsonValue first = arguments.get(0);
        BsonValue second = arguments.size() < 2 ? NULL : arguments.get(1);
        return switch (call.function()) {
            case IS_NULL -> isNull(first);
            case ADD -> arithmetic("$add", call);
            case SUBTRACT -> arithmetic("$subtract", call);
            case MULTIPLY -> arithmetic("$multiply", call);
            case DIVIDE ->
                divide(
                        kind,
                        number(kind, call.arguments().get(0)),
                        number(kind, call.arguments().get(1)));
            case SUM ->
                new BsonDocument(
                        "$reduce",
                        new BsonDocument("input", first)
                                .append("initialValue", ZERO)
                                .append(
                                        "in",
                                        apply(
                                                "$add",
                                                new BsonString("$$value"),
                                                number(kind, new BsonString("$$this")))));
            case CONCAT -> ofTexts(arguments, apply("$concat", text(first), text(second)));
            case LENGTH -> ofTexts(arguments, length(first));
            case STARTS_WITH ->
                ofTexts(arguments, apply("$eq", apply("$substrCP", text(first), ZERO, length(second)), second));
            case ENDS_WITH ->
                ofTexts(
                        arguments,
                        apply(
                                "$eq",
                                apply(
                                        "$substrCP",
                                        text(first),
                                        apply("$max", ZERO, apply("$subtract", length(first), length(second))),
                                        length(second)),
                                second));
            case SIZE -> apply("$size", first);
            case NOW, HAS, GLOBAL_ID, ROUND, LOWER, SLUG, LIST, APPEND ->
                throw new IllegalArgumentException("There is no expression for " + call.function());
        };
    }

    private BsonValue arithmetic(String operator, Formula.Call call) {
        Formula first = call.arguments().get(0);
        Formula second = call.arguments().get(1);
        if (call.kind() == Kind.DATE_TIME) {
            BsonValue time = write(first);
            return apply(operator, apply("$cond", is(Kind.DATE_TIME, time), time, NULL), number(Kind.LONG, second));
        }
        return apply(operator, number(call.kind(), first), number(call.kind(), second));
    }

    /** The divisor is replaced too, since MongoDB works out constants in a branch that is not taken. */
    private static BsonValue divide(Kind kind, BsonValue dividend, BsonValue divisor) {
        BsonValue quotient = apply("$divide", dividend, apply("$cond", apply("$eq", divisor, ZERO), NULL, divisor));
        return kind == Kind.FLOAT ? quotient : apply("$trunc", quotient);
    }

    /** A call's result is a number or null already, so checking it again would only repeat it. */
    private BsonValue number(Kind kind, Formula formula) {
        if (formula instanceof Formula.Call call) {
            return call.kind() == kind ? write(call) : widened(kind, write(call));
        }
        if (formula instanceof Formula.Value value && value.term() instanceof Term.Known known) {
            return ExpressionWriter.literal(Arithmetic.operand(kind, known.value()));
        }
        return number(kind, write(formula));
    }

    private static BsonValue number(Kind kind, BsonValue value) {
        BsonValue finite = apply(
                "$and",
                apply("$gt", value, new BsonDouble(Double.NEGATIVE_INFINITY)),
                apply("$lt", value, new BsonDouble(Double.POSITIVE_INFINITY)));
        return widened(kind, apply("$cond", finite, value, NULL));
    }

    /** The embedded database has no {@code $toDecimal}. */
    private static BsonValue widened(Kind kind, BsonValue number) {
        return kind == Kind.FLOAT
                ? apply("$toDouble", number)
                : kind == Kind.DECIMAL ? apply("$add", number, new BsonDecimal128(Decimal128.POSITIVE_ZERO)) : number;
    }

    private static BsonValue ofTexts(List<BsonValue> arguments, BsonValue result) {
        BsonValue all = new BsonDocument(
                "$and",
                new BsonArray(
                        arguments.stream().map(each -> is(Kind.STRING, each)).toList()));
        return apply("$cond", all, result, NULL);
    }

    /** Empty in place of anything else, which would fail even in a branch that is not taken. */
    private static BsonValue text(BsonValue value) {
        return apply("$cond", is(Kind.STRING, value), value, new BsonString(""));
    }

    private static BsonValue length(BsonValue value) {
        return apply("$strLenCP", text(value));
    }

    private static BsonValue isNull(BsonValue value) {
        return apply("$eq", apply("$ifNull", value, ExpressionWriter.ABSENT), ExpressionWriter.ABSENT);
    }

    private static BsonValue is(Kind kind, BsonValue value) {
        return ExpressionWriter.is(kind, value);
    }

    private static BsonValue apply(String operator, BsonValue... arguments) {
        return ExpressionWriter.apply(operator, arguments);
    }
}
