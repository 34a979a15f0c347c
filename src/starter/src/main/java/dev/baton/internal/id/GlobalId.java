package dev.baton.internal.id;

import dev.baton.error.ApiException;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Remote;
import dev.baton.internal.value.Texts;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.bson.BsonValue;

/** Base64 of {@code Type:id}, split at the first colon. */
public record GlobalId(String type, String id) {
    /** The ID of a row. An entity whose key is not a global ID is shown by that key. */
    public static String encode(ObjectType type, BsonValue id) {
        if (ownKey(type)) {
            return RawIds.format(type.idKind(), id);
        }
        String text = type.name() + ':' + RawIds.format(type.idKind(), id);
        return Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The {@code _id} inside an ID that must be of {@code type}. Errors name {@code argument}. */
    public static BsonValue decode(ObjectType type, String text, String argument) {
        if (ownKey(type)) {
            BsonValue key = Texts.wellFormed(text) ? RawIds.parse(type.idKind(), text) : null;
            if (key == null) {
                String kind = type.idKind() == IdKind.STRING ? "Unicode text" : RawIds.describe(type.idKind());
                throw new MalformedIdException(
                        argument, "a key of " + type.name() + ", which is " + kind, ApiException.quote(text));
            }
            return key;
        }
        String expected = "an ID of type " + type.name();
        GlobalId id = parse(text, argument, expected);
        Discriminator tags = type.discriminator();
        if (tags == null ? !id.type.equals(type.name()) : !tags.values().containsKey(id.type)) {
            throw new MalformedIdException(argument, expected, "one of type " + ApiException.quote(id.type));
        }
        return id.raw(type, argument);
    }

    /** The type that an ID names, which for an interface or union is one of its members. */
    public static ObjectType member(Model model, ObjectType type, String text, String argument) {
        decode(type, text, argument);
        return type.polymorphic() ? model.type(parse(text, argument, "an ID").type) : type;
    }

    /** Splits an ID of any type. Unpadded and URL-safe forms are accepted. */
    public static GlobalId parse(String text, String argument, String expected) {
        try {
            byte[] bytes = Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/'));
            String plain = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            int colon = plain.indexOf(':');
            if (colon > 0) {
                return new GlobalId(plain.substring(0, colon), plain.substring(colon + 1));
            }
        } catch (IllegalArgumentException | CharacterCodingException malformed) {
            // Reported below, like an ID with no type.
        }
        throw new MalformedIdException(
                argument, expected, ApiException.quote(text) + ", which is not base64 of Type:id");
    }

    /** The part after the colon, as the {@code _id} of a row of {@code rowType}. */
    public BsonValue raw(ObjectType rowType, String argument) {
        IdKind kind = rowType.idKind();
        BsonValue raw = RawIds.parse(kind, id);
        if (raw == null) {
            String expected = "an ID of type " + type + " that holds " + RawIds.describe(kind);
            throw new MalformedIdException(argument, expected, "one that holds " + ApiException.quote(id));
        }
        return raw;
    }

    private static boolean ownKey(ObjectType type) {
        Remote remote = type.remote();
        return remote != null && !remote.global();
    }
}
