package dev.baton.internal.access;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.model.Kind;
import dev.baton.internal.value.Comparisons;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import org.bson.BsonArray;
import org.bson.BsonDateTime;
import org.bson.BsonDecimal128;
import org.bson.BsonDouble;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonNumber;
import org.bson.BsonValue;
import org.bson.types.Decimal128;
import org.jspecify.annotations.Nullable;

/**
 * Calculates with stored numbers. Whole numbers have 64 bits, decimals are exact to 34 digits, and a result that does
 * not fit is refused. A value that is no finite number counts as null.
 */
public final class Arithmetic {
    private static final MathContext DIGITS = MathContext.DECIMAL128;

    private Arithmetic() {}

    static BsonValue add(Kind kind, BsonValue left, BsonValue right) {
        return apply(kind, left, right, (a, b) -> a.add(b, DIGITS), (a, b) -> a + b);
    }

    static BsonValue subtract(Kind kind, BsonValue left, BsonValue right) {
        return apply(kind, left, right, (a, b) -> a.subtract(b, DIGITS), (a, b) -> a - b);
    }

    static BsonValue multiply(Kind kind, BsonValue left, BsonValue right) {
        return apply(kind, left, right, (a, b) -> a.multiply(b, DIGITS), (a, b) -> a * b);
    }

    /** Whole numbers divide to a whole number, toward zero. */
    static BsonValue divide(Kind kind, BsonValue left, BsonValue right) {
        BigDecimal divisor = number(right);
        if (divisor != null && divisor.signum() == 0 && number(left) != null) {
            throw new ApiException(ErrorType.BAD_REQUEST, "A calculation divides by zero.");
        }
        return apply(kind, left, right, (a, b) -> a.divide(b, DIGITS), (a, b) -> a / b);
    }

    static BsonValue round(Kind kind, BsonValue value, int places) {
        BigDecimal number = number(value);
        return number == null ? BsonNull.VALUE : of(kind, number.setScale(places, RoundingMode.HALF_UP));
    }

    /** A known value as a calculation of this kind reads it. */
    static BsonValue operand(Kind kind, BsonValue value) {
        BigDecimal number = number(value);
        return number == null ? BsonNull.VALUE : kind == Kind.FLOAT || kind == Kind.DECIMAL ? of(kind, number) : value;
    }

    /** A result, or each in a list, in the form that a field of this kind stores. Other kinds stay as they are. */
    public static BsonValue narrow(Kind kind, BsonValue value) {
        if (value instanceof BsonArray items) {
            return new BsonArray(items.stream().map(item -> narrow(kind, item)).toList());
        }
        if (!kind.numeric()) {
            return value;
        }
        BigDecimal number = number(value);
        BsonValue wide = number == null ? BsonNull.VALUE : of(kind, number);
        if (kind != Kind.INT || wide.isNull()) {
            return wide;
        }
        long whole = wide.asInt64().getValue();
        if (whole != (int) whole) {
            throw overflow(kind);
        }
        return new BsonInt32((int) whole);
    }

    static BsonValue moved(BsonValue time, BsonValue millis, int direction) {
        if (!time.isDateTime() || !millis.isNumber()) {
            return BsonNull.VALUE;
        }
        try {
            return new BsonDateTime(Math.addExact(
                    time.asDateTime().getValue(),
                    Math.multiplyExact(millis.asNumber().longValue(), direction)));
        } catch (ArithmeticException tooFar) {
            throw overflow(Kind.DATE_TIME);
        }
    }

    private static BsonValue apply(
            Kind kind, BsonValue left, BsonValue right, BinaryOperator<BigDecimal> exact, DoubleBinaryOperator binary) {
        BigDecimal a = number(left);
        BigDecimal b = number(right);
        if (a == null || b == null) {
            return BsonNull.VALUE;
        }
        return kind == Kind.FLOAT
                ? finite(binary.applyAsDouble(a.doubleValue(), b.doubleValue()))
                : of(kind, exact.apply(a, b));
    }

    private static BsonValue of(Kind kind, BigDecimal number) {
        try {
            return switch (kind) {
                case FLOAT -> finite(number.doubleValue());
                case DECIMAL -> new BsonDecimal128(new Decimal128(number.round(DIGITS)));
                default -> new BsonInt64(number.toBigInteger().longValueExact());
            };
        } catch (ArithmeticException | NumberFormatException tooLarge) {
            throw overflow(kind);
        }
    }

    private static BsonValue finite(double number) {
        if (!Double.isFinite(number)) {
            throw overflow(Kind.FLOAT);
        }
        return new BsonDouble(number);
    }

    /** A double stands for the shortest decimal that reads as it, so 0.1 is a tenth. */
    private static @Nullable BigDecimal number(BsonValue value) {
        if (value.isDouble()) {
            double binary = value.asDouble().getValue();
            return Double.isFinite(binary) ? BigDecimal.valueOf(binary) : null;
        }
        boolean finite =
                !value.isDecimal128() || value.asDecimal128().getValue().isFinite();
        return value instanceof BsonNumber number && finite ? Comparisons.exact(number) : null;
    }

    private static ApiException overflow(Kind kind) {
        String type = switch (kind) {
            case INT -> "an Int";
            case LONG -> "a Long";
            case FLOAT -> "a Float";
            case DECIMAL -> "a Decimal";
            default -> "a DateTime";
        };
        return new ApiException(ErrorType.BAD_REQUEST, "The result of a calculation does not fit " + type + ".");
    }
}
