package dev.baton.internal.value;

import dev.baton.internal.model.Operator;
import dev.baton.value.Codecs;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.bson.BsonDateTime;
import org.bson.BsonDouble;
import org.bson.BsonInt64;
import org.bson.BsonNumber;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Compares values in memory the way that a MongoDB query does. */
public final class Comparisons {
    private Comparisons() {}

    /** Values of different types are unequal, and neither is less than the other. All numbers are one type. */
    public static boolean holds(BsonValue left, Operator operator, BsonValue right) {
        Integer sign = compare(left, right);
        return switch (operator) {
            case EQ -> sign == null ? left.equals(right) : sign == 0;
            case NE -> !holds(left, Operator.EQ, right);
            case LT -> sign != null && sign < 0;
            case LTE -> sign != null && sign <= 0;
            case GT -> sign != null && sign > 0;
            case GTE -> sign != null && sign >= 0;
        };
    }

    /** One form for values that MongoDB holds equal, such as 7, 7L and 7.0, so that they can be map keys. */
    public static BsonValue canonical(BsonValue value) {
        Long whole = value.isInt64() ? null : wholeNumber(value);
        return whole == null ? value : new BsonInt64(whole);
    }

    /**
     * The stored numbers that read as this one, lowest first. For example, 0.1 may be a double or a Decimal128, and
     * those differ.
     */
    public static List<BsonValue> representations(BsonValue value) {
        if (!(value.isDouble() || value.isDecimal128()) || !Double.isFinite(((BsonNumber) value).doubleValue())) {
            return List.of(value);
        }
        BigDecimal meant = Codecs.DECIMAL.decode(value);
        double binary = meant.doubleValue();
        int sign = new BigDecimal(binary).compareTo(meant);
        if (sign == 0 || BigDecimal.valueOf(binary).compareTo(meant) != 0) {
            return List.of(value);
        }
        BsonValue decimal = Codecs.DECIMAL.encode(meant);
        return sign < 0 ? List.of(new BsonDouble(binary), decimal) : List.of(decimal, new BsonDouble(binary));
    }

    /**
     * Which of a number's {@link #representations} to compare with, so that an ordering gives the same answer for all of them.
     */
    public static BsonValue bound(Operator operator, BsonValue value) {
        List<BsonValue> representations = representations(value);
        return representations.get(
                operator == Operator.LT || operator == Operator.GTE ? 0 : representations.size() - 1);
    }

    public static boolean isNaN(BsonValue value) {
        return value instanceof BsonNumber number && Double.isNaN(number.doubleValue());
    }

    public static @Nullable Long wholeNumber(BsonValue value) {
        if (value.isInt32() || value.isInt64()) {
            return value.asNumber().longValue();
        }
        if (!(value instanceof BsonNumber number) || !Double.isFinite(number.doubleValue())) {
            return null;
        }
        try {
            return exact(number).longValueExact();
        } catch (ArithmeticException fractionOrTooLarge) {
            return null;
        }
    }

    private static @Nullable Integer compare(BsonValue left, BsonValue right) {
        if (left instanceof BsonNumber a && right instanceof BsonNumber b) {
            if (isNaN(a) || isNaN(b)) {
                return isNaN(a) && isNaN(b) ? 0 : null;
            }
            return Double.isFinite(a.doubleValue()) && Double.isFinite(b.doubleValue())
                    ? exact(a).compareTo(exact(b))
                    : Double.compare(a.doubleValue(), b.doubleValue());
        }
        if (left instanceof BsonString a && right instanceof BsonString b) {
            return Arrays.compareUnsigned(
                    a.getValue().getBytes(StandardCharsets.UTF_8), b.getValue().getBytes(StandardCharsets.UTF_8));
        }
        if (left instanceof BsonDateTime a && right instanceof BsonDateTime b) {
            return Long.compare(a.getValue(), b.getValue());
        }
        return null;
    }

    public static BigDecimal exact(BsonNumber number) {
        if (number.isDouble()) {
            return new BigDecimal(number.doubleValue());
        }
        // Through text, because Decimal128 refuses to turn its negative zero into a BigDecimal.
        return number.isDecimal128()
                ? new BigDecimal(number.decimal128Value().toString())
                : BigDecimal.valueOf(number.longValue());
    }
}
