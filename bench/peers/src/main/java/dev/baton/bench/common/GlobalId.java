package dev.baton.bench.common;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.bson.types.ObjectId;

/** Base64 of {@code Type:id}. */
public record GlobalId(String type, ObjectId id) {
    public static String encode(String type, Object id) {
        return Base64.getEncoder().encodeToString((type + ":" + id).getBytes(StandardCharsets.UTF_8));
    }

    public static GlobalId decode(String text) {
        try {
            String plain = new String(Base64.getDecoder().decode(text), StandardCharsets.UTF_8);
            int colon = plain.indexOf(':');
            return new GlobalId(plain.substring(0, colon), new ObjectId(plain.substring(colon + 1)));
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "Not an ID");
        }
    }

    public static ObjectId decode(String expected, String text) {
        GlobalId global = decode(text);
        if (!global.type.equals(expected)) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "Not the ID of a " + expected);
        }
        return global.id;
    }
}
