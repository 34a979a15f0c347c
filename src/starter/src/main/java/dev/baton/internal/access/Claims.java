package dev.baton.internal.access;

import dev.baton.access.Caller;
import dev.baton.value.Codecs;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonDouble;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** A token's claims as BSON values. */
public final class Claims {
    private Claims() {}

    /** The claim at this path, or BSON null. */
    public static BsonValue find(Caller caller, List<String> path) {
        Object value = caller.claims();
        for (String name : path) {
            value = value instanceof Map<?, ?> map ? map.get(name) : null;
        }
        return toBson(value);
    }

    /**
     * What limits and idempotency keys tell callers apart by: the issuer and the subject. A token that lacks the subject
     * claim, as a service's may, counts by its {@code sub} instead. Null when there is neither.
     */
    public static @Nullable List<String> identity(Caller caller) {
        String issuer = String.valueOf(caller.claims().get("iss"));
        String subject = caller.subject();
        if (subject != null) {
            return List.of(issuer, subject);
        }
        return caller.claims().get("sub") instanceof String sub && !sub.isEmpty() ? List.of(issuer, "sub", sub) : null;
    }

    /** A time given as ISO 8601 text or as seconds since 1970; null when it is neither. */
    public static @Nullable BsonValue asTime(BsonValue value) {
        if (value.isNumber()) {
            return new BsonDateTime((long) (value.asNumber().doubleValue() * 1000));
        }
        try {
            return value.isString()
                    ? Codecs.DATE_TIME.encode(
                            OffsetDateTime.parse(value.asString().getValue()).toInstant())
                    : null;
        } catch (DateTimeException | ArithmeticException malformed) {
            return null;
        }
    }

    static BsonValue toBson(@Nullable Object value) {
        if (value == null) {
            return BsonNull.VALUE;
        }
        if (value instanceof Boolean flag) {
            return BsonBoolean.valueOf(flag);
        }
        if (value instanceof Integer || value instanceof Long) {
            return new BsonInt64(((Number) value).longValue());
        }
        if (value instanceof Number number) {
            return new BsonDouble(number.doubleValue());
        }
        // Spring Security parses exp, iat and nbf; a rule sees them as the token has them.
        if (value instanceof Instant time) {
            return new BsonInt64(time.getEpochSecond());
        }
        if (value instanceof Collection<?> items) {
            return new BsonArray(items.stream().map(Claims::toBson).toList());
        }
        if (value instanceof Map<?, ?> entries) {
            BsonDocument document = new BsonDocument();
            entries.forEach((name, entry) -> document.put(String.valueOf(name), toBson(entry)));
            return document;
        }
        return new BsonString(value.toString());
    }
}
