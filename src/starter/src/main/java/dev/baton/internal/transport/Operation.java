package dev.baton.internal.transport;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.limit.SizeEstimate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A GraphQL request as any transport carries it.
 *
 * @param id the name of a persisted document
 */
public record Operation(
        @Nullable String query,
        @Nullable String id,
        @Nullable String name,
        Map<String, Object> variables,
        Map<String, Object> extensions) {
    /** Reads the parameters, or throws a {@code BAD_REQUEST} that names the wrong one. */
    public static Operation of(@Nullable Object parameters) {
        if (!(parameters instanceof Map<?, ?> all)) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a JSON object with a query, but got " + describe(parameters) + ".");
        }
        String id = text(all, "documentId");
        Operation operation = new Operation(
                text(all, "query"),
                id == null ? text(all, "doc_id") : id,
                text(all, "operationName"),
                object(all, "variables"),
                object(all, "extensions"));
        if (operation.query == null && operation.id == null && operation.hash() == null) {
            throw new ApiException(ErrorType.BAD_REQUEST, "Expected a query, doc_id or documentId, but got none.");
        }
        return operation;
    }

    /** An estimate of the memory that this holds. */
    public long bytes() {
        return SizeEstimate.of(Arrays.asList(query, id, name, variables, extensions))
                .bytes();
    }

    /** The SHA-256 of an automatic persisted query. */
    @Nullable
    String hash() {
        return extensions.get("persistedQuery") instanceof Map<?, ?> persisted ? text(persisted, "sha256Hash") : null;
    }

    private static @Nullable String text(Map<?, ?> all, String name) {
        Object value = all.get(name);
        if (value != null && !(value instanceof String)) {
            throw wrong(name, "text", value);
        }
        return value instanceof String text && !text.isBlank() ? text : null;
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> object(Map<?, ?> all, String name) {
        Object value = all.get(name);
        if (value != null && !(value instanceof Map)) {
            throw wrong(name, "a JSON object", value);
        }
        return value == null ? Map.of() : (Map<String, Object>) value;
    }

    private static ApiException wrong(String name, String expected, Object came) {
        return new ApiException(
                ErrorType.BAD_REQUEST,
                "Parameter '" + name + "': expected " + expected + ", but got " + describe(came) + ".");
    }

    private static String describe(@Nullable Object value) {
        if (value instanceof Map || value instanceof List) {
            return value instanceof Map ? "an object" : "an array";
        }
        return value instanceof String text ? ApiException.quote(text) : String.valueOf(value);
    }
}
