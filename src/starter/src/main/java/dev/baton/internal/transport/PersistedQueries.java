package dev.baton.internal.transport;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.graphql.error.Errors;
import graphql.ExecutionResult;
import graphql.execution.ResultPath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.io.Resource;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import reactor.core.publisher.Mono;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Finds the text of a request that names its document. As an interceptor, it refuses any other when only those are trusted. */
public final class PersistedQueries implements WebGraphQlInterceptor, Ordered {
    static final String TRUSTED = PersistedQueries.class.getName();

    private static final long MOST_CHARACTERS = 4 << 20;
    private static final String SHA256 = "sha256:";
    private static final Map<String, Object> NOT_FOUND = Map.of("code", "PERSISTED_QUERY_NOT_FOUND");

    /** Apollo's clients know this message, and answer it with the query's text. */
    public static final class UnknownHashException extends ApiException {
        private static final long serialVersionUID = 1L;

        UnknownHashException() {
            super(ErrorType.BAD_REQUEST, "PersistedQueryNotFound", NOT_FOUND);
        }
    }

    private final Map<String, String> loaded = new HashMap<>();
    private final boolean trustedOnly;
    private final Errors errors;
    private final Cache<String, String> automatic = Caffeine.newBuilder()
            .maximumWeight(MOST_CHARACTERS)
            .<String, String>weigher((hash, text) -> 100 + text.length())
            .executor(Runnable::run)
            .build();

    /** {@code map} holds a JSON object from ids to texts, as Relay's compiler writes it. */
    public PersistedQueries(@Nullable Resource map, boolean trustedOnly, Errors errors) {
        this.trustedOnly = trustedOnly;
        this.errors = errors;
        if (map != null) {
            load(map);
        } else if (trustedOnly) {
            throw new SetupException(
                    "Only trusted documents are allowed, but there are none.", "Set baton.persisted-queries.location.");
        }
    }

    /** Also stands before a transport that a team has added. */
    @Override
    public Mono<WebGraphQlResponse> intercept(WebGraphQlRequest request, Chain chain) {
        if (!trustedOnly || request.getAttributes().containsKey(TRUSTED)) {
            return chain.next(request);
        }
        ExecutionResult refusal = ExecutionResult.newExecutionResult()
                .errors(errors.of(untrusted(), ResultPath.rootPath(), null))
                .build();
        return Mono.just(new WebGraphQlResponse(new org.springframework.graphql.support.DefaultExecutionGraphQlResponse(
                request.toExecutionInput(), refusal)));
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }

    String text(Operation operation) {
        String id = operation.id();
        String hash = operation.hash();
        String query = operation.query();
        String known = id != null ? loaded.get(id) : hash != null ? byHash(hash) : null;
        if (known != null && (id != null || query == null || query.equals(known))) {
            return known;
        }
        if (query == null) {
            throw id == null
                    ? new UnknownHashException()
                    : new ApiException(
                            ErrorType.BAD_REQUEST,
                            "There is no persisted document " + ApiException.quote(id) + ".",
                            NOT_FOUND);
        }
        if (trustedOnly) {
            throw untrusted();
        }
        if (hash != null) {
            if (!hash.equalsIgnoreCase(sha256(query))) {
                throw new ApiException(ErrorType.BAD_REQUEST, "The sha256Hash is not that of the query.");
            }
            automatic.put(hash, query);
        }
        return query;
    }

    private @Nullable String byHash(String hash) {
        String text = loaded.getOrDefault(SHA256 + hash, loaded.get(hash));
        return text == null ? automatic.getIfPresent(hash) : text;
    }

    private void load(Resource map) {
        String fix =
                "Point baton.persisted-queries.location at a JSON object from ids to GraphQL texts, such as file:queries.json.";
        try (InputStream json = map.getInputStream()) {
            if (!(JsonMapper.shared().readValue(json, Object.class) instanceof Map<?, ?> entries)) {
                throw new SetupException(map.getDescription() + " holds no JSON object.", fix);
            }
            entries.forEach((id, value) -> {
                if (!(value instanceof String text) || text.isBlank()) {
                    throw new SetupException(
                            "The entry " + id + " of " + map.getDescription() + " is not GraphQL text.", fix);
                }
                loaded.put(id.toString(), text);
                loaded.putIfAbsent(SHA256 + sha256(text), text);
            });
        } catch (IOException | JacksonException unreadable) {
            throw new SetupException(map.getDescription() + " cannot be read: " + unreadable.getMessage(), fix);
        }
    }

    private static ApiException untrusted() {
        return new ApiException(
                ErrorType.PERMISSION_DENIED,
                "This server runs only trusted documents. Name one by doc_id or documentId, with no query.",
                Map.of("code", "PERSISTED_QUERY_NOT_IN_LIST"));
    }

    private static String sha256(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has SHA-256", impossible);
        }
    }
}
