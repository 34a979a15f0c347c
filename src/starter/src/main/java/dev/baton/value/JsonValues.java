package dev.baton.value;

import dev.baton.internal.value.Texts;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bson.BsonArray;
import org.bson.BsonBinarySubType;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt32;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Converts between BSON and the maps, lists, texts, numbers and Booleans of a {@code JSON} value. */
final class JsonValues {
    // MongoDB stores at most 100 levels, and the value has a row around it.
    private static final int DEEPEST = 64;

    private JsonValues() {}

    /** BSON's other types show as the text that their scalars would show. */
    static Object read(BsonValue value) {
        return switch (value.getBsonType()) {
            case DOCUMENT -> {
                Map<String, @Nullable Object> entries = new LinkedHashMap<>();
                value.asDocument().forEach((name, entry) -> entries.put(name, entry.isNull() ? null : read(entry)));
                yield entries;
            }
            case ARRAY -> Codecs.list(Codecs.JSON).decode(value);
            case STRING, OBJECT_ID -> Codecs.ID.decode(value);
            case BOOLEAN -> Codecs.BOOLEAN.decode(value);
            case INT32 -> Codecs.INT.decode(value);
            case INT64 -> Codecs.LONG.decode(value);
            case DOUBLE -> Codecs.FLOAT.decode(value);
            case DECIMAL128 -> Codecs.DECIMAL.decode(value);
            case DATE_TIME -> Codecs.DATE_TIME.decode(value).toString();
            case BINARY ->
                value.asBinary().getType() == BsonBinarySubType.UUID_STANDARD.getValue()
                        ? Codecs.UUID.decode(value).toString()
                        : Base64.getEncoder().encodeToString(value.asBinary().getData());
            default -> throw new UnreadableValueException("a value that JSON can show", value);
        };
    }

    /** Throws {@link IllegalArgumentException}, in words for a client, for what cannot be stored. */
    static BsonValue write(Object value) {
        return write(value, 1);
    }

    private static BsonValue write(@Nullable Object value, int depth) {
        if (depth > DEEPEST) {
            throw new IllegalArgumentException("Expected JSON at most " + DEEPEST + " deep.");
        }
        if (value instanceof Map<?, ?> entries) {
            BsonDocument document = new BsonDocument();
            entries.forEach((name, entry) -> document.put(name(String.valueOf(name)), write(entry, depth + 1)));
            return document;
        }
        if (value instanceof Collection<?> items) {
            return new BsonArray(
                    items.stream().map(item -> write(item, depth + 1)).toList());
        }
        if (value instanceof Number number) {
            return number(number);
        }
        if (value instanceof Boolean flag) {
            return BsonBoolean.valueOf(flag);
        }
        return value == null ? BsonNull.VALUE : new BsonString(text(value.toString()));
    }

    /** The narrowest BSON type that loses nothing. */
    private static BsonValue number(Number number) {
        if (number instanceof Double fraction) {
            return new BsonDouble(fraction);
        }
        BigDecimal exact = new BigDecimal(number.toString());
        if (exact.scale() == 0 && exact.unscaledValue().bitLength() < Long.SIZE) {
            return exact.unscaledValue().bitLength() < Integer.SIZE
                    ? new BsonInt32(exact.intValue())
                    : new BsonInt64(exact.longValue());
        }
        double near = exact.doubleValue();
        return Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0
                ? new BsonDouble(near)
                : Codecs.DECIMAL.encode(exact);
    }

    private static String name(String name) {
        if (name.startsWith("$") || name.contains("\0")) {
            throw new IllegalArgumentException("Expected JSON with no key that starts with $ or holds a NUL.");
        }
        return text(name);
    }

    private static String text(String text) {
        if (!Texts.wellFormed(text)) {
            throw new IllegalArgumentException("Expected Unicode text, but got half of a surrogate pair.");
        }
        return text;
    }
}
