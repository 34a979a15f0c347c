package dev.baton.internal.id;

import dev.baton.internal.model.IdKind;
import dev.baton.internal.value.Comparisons;
import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import java.util.UUID;
import org.bson.BsonBinary;
import org.bson.BsonBinarySubType;
import org.bson.BsonInt64;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** A row's {@code _id} as text. The kind comes from the schema and is never guessed from the text. */
public final class RawIds {
    private RawIds() {}

    public static String format(IdKind kind, BsonValue id) {
        return switch (kind) {
            case OBJECT_ID -> Codecs.OBJECT_ID.decode(id).toHexString();
            case STRING -> Codecs.STRING.decode(id);
            case INT -> Codecs.LONG.decode(id).toString();
            case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY ->
                uuids(kind).decode(id).toString();
        };
    }

    /** The id that {@code text} spells, or null when it is not one of this kind. */
    public static @Nullable BsonValue parse(IdKind kind, String text) {
        try {
            BsonValue id = switch (kind) {
                case OBJECT_ID -> new BsonObjectId(new ObjectId(text));
                case STRING -> new BsonString(text);
                case INT -> new BsonInt64(Long.parseLong(text));
                case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY ->
                    uuids(kind).encode(UUID.fromString(text));
            };
            // The JDK's parsers also take "+7" and "1-2-3-4-5".
            return format(kind, id).equalsIgnoreCase(text) ? id : null;
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    static String describe(IdKind kind) {
        return switch (kind) {
            case OBJECT_ID -> "24 hex digits";
            case STRING -> "text";
            case INT -> "a whole number";
            case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY -> "a UUID";
        };
    }

    /** Whether a stored value is an id of this kind. */
    public static boolean is(IdKind kind, BsonValue value) {
        return switch (kind) {
            case OBJECT_ID -> value.isObjectId();
            case STRING -> value.isString();
            case INT -> Comparisons.canonical(value).isInt64();
            case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY ->
                value instanceof BsonBinary binary
                        && binary.getData().length == 16
                        && binary.getType()
                                == (kind == IdKind.UUID
                                                ? BsonBinarySubType.UUID_STANDARD
                                                : BsonBinarySubType.UUID_LEGACY)
                                        .getValue();
        };
    }

    /** The id of another kind that has the very same text, or null. A query could match no other. */
    static @Nullable BsonValue convert(BsonValue id, IdKind from, IdKind to) {
        String text = is(from, id) ? format(from, id) : null;
        BsonValue converted = text == null ? null : parse(to, text);
        return converted != null && format(to, converted).equals(text) ? converted : null;
    }

    private static Codec<UUID> uuids(IdKind kind) {
        return switch (kind) {
            case UUID_JAVA_LEGACY -> Codecs.UUID_JAVA_LEGACY;
            case UUID_CSHARP_LEGACY -> Codecs.UUID_CSHARP_LEGACY;
            case UUID_PYTHON_LEGACY -> Codecs.UUID_PYTHON_LEGACY;
            default -> Codecs.UUID;
        };
    }
}
