package dev.baton.value;

import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.Shape;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.TeamScalars;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.bson.BsonArray;
import org.bson.BsonBinary;
import org.bson.BsonBinarySubType;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDecimal128;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonNumber;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.UuidRepresentation;
import org.bson.types.Decimal128;
import org.bson.types.ObjectId;

/**
 * The codecs of Baton's scalars and ids, and the means to build others from them.
 *
 * <p>Each throws {@link UnreadableValueException} for a stored value of another type. The numeric ones read any BSON
 * number that fits, whichever type another program wrote it in.
 *
 * <pre>{@code
 * Codec<URI> address = Codecs.of(
 *         stored -> URI.create(Codecs.STRING.decode(stored)), uri -> Codecs.STRING.encode(uri.toString()));
 * Codec<List<URI>> addresses = Codecs.list(address);
 * }</pre>
 */
public final class Codecs {
    public static final Codec<String> STRING =
            of(v -> expect(v, BsonType.STRING).asString().getValue(), BsonString::new);
    public static final Codec<String> ID =
            of(v -> v.isObjectId() ? v.asObjectId().getValue().toHexString() : STRING.decode(v), BsonString::new);
    public static final Codec<Long> LONG = of(Codecs::wholeNumber, BsonInt64::new);
    public static final Codec<Integer> INT = of(Codecs::smallNumber, BsonInt32::new);
    public static final Codec<Double> FLOAT = of(Codecs::finiteNumber, BsonDouble::new);
    public static final Codec<Boolean> BOOLEAN =
            of(v -> expect(v, BsonType.BOOLEAN).asBoolean().getValue(), BsonBoolean::valueOf);
    public static final Codec<Instant> DATE_TIME = of(
            v -> Instant.ofEpochMilli(expect(v, BsonType.DATE_TIME).asDateTime().getValue()),
            time -> new BsonDateTime(time.toEpochMilli()));
    public static final Codec<ObjectId> OBJECT_ID =
            of(v -> expect(v, BsonType.OBJECT_ID).asObjectId().getValue(), BsonObjectId::new);
    public static final Codec<java.util.UUID> UUID = uuid(UuidRepresentation.STANDARD);
    public static final Codec<java.util.UUID> UUID_JAVA_LEGACY = uuid(UuidRepresentation.JAVA_LEGACY);
    public static final Codec<java.util.UUID> UUID_CSHARP_LEGACY = uuid(UuidRepresentation.C_SHARP_LEGACY);
    public static final Codec<java.util.UUID> UUID_PYTHON_LEGACY = uuid(UuidRepresentation.PYTHON_LEGACY);
    public static final Codec<LocalDate> DATE = of(
            v -> LocalDate.ofInstant(DATE_TIME.decode(v), ZoneOffset.UTC),
            day -> DATE_TIME.encode(day.atStartOfDay(ZoneOffset.UTC).toInstant()));
    public static final Codec<BigDecimal> DECIMAL =
            of(Codecs::decimal, number -> new BsonDecimal128(new Decimal128(number)));
    public static final Codec<Object> JSON = of(JsonValues::read, JsonValues::write);

    private Codecs() {}

    /** A codec made of two functions, neither of which is given null. */
    public static <T> Codec<T> of(Function<BsonValue, T> decoder, Function<T, BsonValue> encoder) {
        return new Codec<>() {
            @Override
            public T decode(BsonValue value) {
                return decoder.apply(value);
            }

            @Override
            public BsonValue encode(T value) {
                return encoder.apply(value);
            }
        };
    }

    /** The codec of a built-in scalar, or of an enum's names. */
    @SuppressWarnings("unchecked")
    public static Codec<Object> scalar(Kind kind) {
        Codec<?> codec = switch (kind) {
            case ID -> ID;
            case STRING, ENUM -> STRING;
            case INT -> INT;
            case FLOAT -> FLOAT;
            case BOOLEAN -> BOOLEAN;
            case DATE_TIME -> DATE_TIME;
            case DATE -> DATE;
            case LONG -> LONG;
            case DECIMAL -> DECIMAL;
            case UUID -> UUID;
            case JSON -> JSON;
            default -> throw new IllegalArgumentException(kind + " is not a scalar");
        };
        return (Codec<Object>) codec;
    }

    /** The same for any scalar of a schema, a team's own included. */
    @SuppressWarnings("unchecked")
    public static Codec<Object> scalar(Model model, Shape shape) {
        return shape.kind().teams() ? (Codec<Object>) TeamScalars.of(model, shape.type()) : scalar(shape.kind());
    }

    /** A list, which keeps its null items. */
    public static <T> Codec<List<T>> list(Codec<T> items) {
        return of(
                value -> expect(value, BsonType.ARRAY).asArray().stream()
                        .map(item -> item.isNull() ? null : items.decode(item))
                        .toList(),
                list -> new BsonArray(list.stream().map(items::encodeNullable).toList()));
    }

    /** An enum stored by its GraphQL names, which come in the order of its constants. */
    public static <E extends Enum<E>> Codec<E> enumeration(List<E> constants, List<String> names) {
        return of(
                value -> {
                    int index = names.indexOf(STRING.decode(value));
                    if (index < 0) {
                        throw new UnreadableValueException("one of " + names, value);
                    }
                    return constants.get(index);
                },
                constant -> new BsonString(names.get(constants.indexOf(constant))));
    }

    /** The value as a document. */
    public static BsonDocument document(BsonValue value) {
        return expect(value, BsonType.DOCUMENT).asDocument();
    }

    private static BsonValue expect(BsonValue value, BsonType type) {
        if (value.getBsonType() != type) {
            throw new UnreadableValueException(type.toString(), value);
        }
        return value;
    }

    private static long wholeNumber(BsonValue value) {
        Long whole = Comparisons.wholeNumber(value);
        if (whole == null) {
            throw new UnreadableValueException("a whole number", value);
        }
        return whole;
    }

    private static int smallNumber(BsonValue value) {
        long whole = wholeNumber(value);
        if (whole != (int) whole) {
            throw new UnreadableValueException("a number of 32 bits", value);
        }
        return (int) whole;
    }

    private static double finiteNumber(BsonValue value) {
        if (!(value instanceof BsonNumber number) || !Double.isFinite(number.doubleValue())) {
            throw new UnreadableValueException("a finite number", value);
        }
        return number.doubleValue();
    }

    /** A double reads as the shortest decimal that gives it back, which is what its writer meant. */
    private static BigDecimal decimal(BsonValue value) {
        if (value.isDouble()) {
            return BigDecimal.valueOf(finiteNumber(value));
        }
        if (!(value instanceof BsonNumber number) || !number.decimal128Value().isFinite()) {
            throw new UnreadableValueException("a finite number", value);
        }
        return Comparisons.exact(number);
    }

    private static Codec<java.util.UUID> uuid(UuidRepresentation order) {
        byte subtype = (order == UuidRepresentation.STANDARD
                        ? BsonBinarySubType.UUID_STANDARD
                        : BsonBinarySubType.UUID_LEGACY)
                .getValue();
        return of(
                value -> {
                    if (!(value instanceof BsonBinary binary)
                            || binary.getType() != subtype
                            || binary.getData().length != 16) {
                        throw new UnreadableValueException("a UUID of subtype " + subtype, value);
                    }
                    return binary.asUuid(order);
                },
                uuid -> new BsonBinary(uuid, order));
    }
}
