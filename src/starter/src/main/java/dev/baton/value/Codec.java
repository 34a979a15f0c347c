package dev.baton.value;

import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Converts one type of value to and from BSON. A team's {@link Scalar} implements it to be stored, and generated code
 * has one for each object and enum type.
 *
 * <p>Implement {@link #decode} and {@link #encode}, as each other's inverse and safe for any thread. Neither is called
 * for null. Filters, sorts and unique indexes work on what {@code encode} returns, so equal values must encode alike.
 *
 * <pre>{@code
 * class MonthCodec implements Codec<YearMonth> {
 *     public YearMonth decode(BsonValue stored) {
 *         int number = Codecs.INT.decode(stored);
 *         return YearMonth.of(number / 100, number % 100);
 *     }
 *
 *     public BsonValue encode(YearMonth month) {
 *         return new BsonInt32(100 * month.getYear() + month.getMonthValue());
 *     }
 * }
 * }</pre>
 */
public interface Codec<T> {
    /** Reads a value that is not null, or throws {@link UnreadableValueException}. */
    T decode(BsonValue value);

    /** The stored form of a value that is not null. */
    BsonValue encode(T value);

    /** A field that may be null or missing. */
    default @Nullable T optional(BsonDocument document, String name) {
        BsonValue value = document.get(name);
        return value == null || value.isNull() ? null : decode(value);
    }

    /** The same for a record, which is of more use without one field than not at all. The loss is logged. */
    default @Nullable T lenient(BsonDocument document, String type, String name) {
        try {
            return optional(document, name);
        } catch (RuntimeException unreadable) {
            // A team's codec may fail in its own way, with the stored value in its message.
            String why = unreadable instanceof UnreadableValueException
                    ? unreadable.getMessage()
                    : unreadable.getClass().getName();
            LoggerFactory.getLogger(Codec.class)
                    .warn(
                            "Java is given null for {}.{} in {}: {}",
                            type,
                            name,
                            new BsonDocument("_id", document.get("_id", BsonNull.VALUE)).toJson(),
                            why);
            return null;
        }
    }

    /** A field that must have a value. */
    default T required(BsonDocument document, String name) {
        T value = optional(document, name);
        if (value == null) {
            throw new UnreadableValueException("a value for " + name, BsonNull.VALUE);
        }
        return value;
    }

    /** A field that reads as {@code absent} when it has no value. */
    default T orElse(BsonDocument document, String name, T absent) {
        T value = optional(document, name);
        return value == null ? absent : value;
    }

    /** Sets a field, or leaves it out when the value is null. */
    default void put(BsonDocument document, String name, @Nullable T value) {
        if (value != null) {
            document.put(name, encode(value));
        }
    }

    /** The same as {@link #encode}, with BSON null for null. */
    default BsonValue encodeNullable(@Nullable T value) {
        return value == null ? BsonNull.VALUE : encode(value);
    }
}
