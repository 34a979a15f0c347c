package dev.baton.id;

import dev.baton.model.IdKind;
import dev.baton.value.Codecs;
import java.util.UUID;
import org.bson.BsonBinary;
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
            case UUID -> Codecs.UUID.decode(id).toString();
        };
    }

    /** The id that {@code text} spells, or null when it is not one of this kind. */
    public static @Nullable BsonValue parse(IdKind kind, String text) {
        try {
            BsonValue id = switch (kind) {
                case OBJECT_ID -> new BsonObjectId(new ObjectId(text));
                case STRING -> new BsonString(text);
                case INT -> new BsonInt64(Long.parseLong(text));
                case UUID -> new BsonBinary(UUID.fromString(text));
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
            case UUID -> "a UUID";
        };
    }
}
