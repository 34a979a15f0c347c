package dev.baton.internal.write;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.access.Caller;
import dev.baton.error.ApiException;
import dev.baton.internal.access.Claims;
import dev.baton.internal.store.ConflictException;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.DuplicateException;
import dev.baton.internal.store.Slice;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.store.index.IndexSpec;
import dev.baton.value.Codecs;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Makes a retried mutation take effect once. Its record, in the mutation's own transaction, holds the ids of the rows in
 * its payload and not the rows, so that a replay reads them under the rules of its own time.
 *
 * @param key the client's {@code Idempotency-Key}
 * @param place the field's place among the mutations of its request
 * @param request the field's name and arguments, as fetchers get them
 * @param requestJson the same with each scalar as JSON, in which {@code 1} and {@code "1"} differ
 */
public record Idempotency(String key, int place, Object request, Object requestJson) {
    public static final IndexSpec INDEX =
            new IndexSpec("_batonIdempotency", List.of("expiresAt"), false, List.of(), true);

    private static final Duration LIFE = Duration.ofHours(24);
    private static final int LONGEST_KEY = 255;
    private static final String UNTYPED = "request";
    private static final String TYPED = "typedRequest";

    public Idempotency {
        if (key.isBlank() || key.length() > LONGEST_KEY) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected an Idempotency-Key of 1 to " + LONGEST_KEY + " characters, but got "
                            + key.strip().length() + ".");
        }
    }

    /** The key was first sent with another request. */
    public static final class ReusedException extends ApiException {
        private static final long serialVersionUID = 1L;

        ReusedException() {
            super(
                    ErrorType.BAD_REQUEST,
                    "This Idempotency-Key was used for another mutation or input. Send a new key.");
        }
    }

    /** The recorded outcome, or else that of running the mutation now. */
    BsonValue once(CallerSession scope, Supplier<BsonValue> mutation) {
        Transaction transaction = scope.transaction();
        Caller caller = scope.access().caller();
        BsonDocument record = new BsonDocument(
                "_id", digest(Arrays.asList(caller.claims().get("iss"), owner(caller), key, place), false));
        // Salted with the key, which is stored nowhere, as an input may hold a password. Records of format 1 have only
        // the untyped fingerprint. It is still written, so that an older instance can replay what a newer one ran.
        BsonString untyped = digest(List.of(key, request), false);
        BsonString typed = digest(List.of(key, requestJson), true);
        for (BsonDocument earlier : transaction.session().read(INDEX.collection(), Slice.of(Criteria.of(record), 1))) {
            if (earlier.getDateTime("expiresAt").getValue() <= System.currentTimeMillis()) {
                transaction.delete(INDEX.collection(), List.of(earlier));
            } else if (earlier.containsKey(TYPED)
                    ? typed.equals(earlier.get(TYPED))
                    : untyped.equals(earlier.get(UNTYPED))) {
                return earlier.get("outcome", BsonNull.VALUE);
            } else {
                throw new ReusedException();
            }
        }
        BsonValue outcome = mutation.get();
        try {
            transaction.insert(
                    INDEX.collection(),
                    record.append("v", new BsonInt32(1))
                            .append(UNTYPED, untyped)
                            .append(TYPED, typed)
                            .append("outcome", outcome)
                            .append(
                                    "expiresAt",
                                    Codecs.DATE_TIME.encode(Instant.now().plus(LIFE))));
        } catch (DuplicateException twin) {
            throw new ConflictException();
        }
        return outcome;
    }

    /** Whose keys these are, among the callers of one issuer. */
    private static Object owner(Caller caller) {
        String subject = caller.subject();
        if (subject != null) {
            return subject;
        }
        return Objects.requireNonNullElseGet(
                Claims.identity(caller),
                () -> Arrays.asList(
                        caller.claims().get("client_id"), caller.claims().get("azp")));
    }

    private static BsonString digest(Object value, boolean typed) {
        try {
            byte[] text = canonical(value, typed).getBytes(StandardCharsets.UTF_8);
            return new BsonString(HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has SHA-256", impossible);
        }
    }

    /** Text that is equal for equal values, whatever the order of their keys. Only if {@code typed} does it tell text from other scalars. */
    private static String canonical(@Nullable Object value, boolean typed) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> canonical(entry.getKey(), typed) + canonical(entry.getValue(), typed))
                    .sorted()
                    .collect(Collectors.joining("", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> canonical(item, typed)).collect(Collectors.joining("", "[", "]"));
        }
        if (value == null) {
            return "~";
        }
        String quote = typed && value instanceof String ? "'" : "";
        return quote + value.toString().length() + ":" + value;
    }
}
