package dev.baton.internal.graphql.error;

import com.netflix.graphql.dgs.exceptions.DgsException;
import com.netflix.graphql.types.errors.ErrorType;
import com.netflix.graphql.types.errors.TypedGraphQLError;
import dev.baton.error.ApiException;
import dev.baton.error.ErrorMapper;
import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.store.Store;
import graphql.GraphQLError;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.DataFetcherExceptionHandlerParameters;
import graphql.execution.DataFetcherExceptionHandlerResult;
import graphql.execution.ResultPath;
import graphql.language.SourceLocation;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;

/** Maps each failure to the error that a client gets. */
public final class Errors implements DataFetcherExceptionHandler {
    private static final Logger log = LoggerFactory.getLogger(Errors.class);

    private final Supplier<ErrorMapper> mapper;
    private final BiConsumer<ApiException, ResultPath> watcher;
    private final Supplier<Optional<DataFetcherExceptionHandler>> teams;
    private final LogThrottle outages = new LogThrottle();

    public Errors(Supplier<ErrorMapper> mapper) {
        this(mapper, (error, path) -> {}, Optional::empty);
    }

    /** {@code watcher} sees each error of the table. {@code teams} gets a fetcher's failure that would be masked. */
    public Errors(
            Supplier<ErrorMapper> mapper,
            BiConsumer<ApiException, ResultPath> watcher,
            Supplier<Optional<DataFetcherExceptionHandler>> teams) {
        this.teams = teams;
        this.mapper = mapper;
        this.watcher = watcher;
    }

    @Override
    public CompletableFuture<DataFetcherExceptionHandlerResult> handleException(
            DataFetcherExceptionHandlerParameters failed) {
        Throwable failure = unwrapped(failed.getException());
        ApiException toApiException = toApiException(failure, failed.getPath());
        if (toApiException == null && teams.get().isPresent()) {
            return teams.get().orElseThrow().handleException(failed);
        }
        List<GraphQLError> errors = of(failure, toApiException, failed.getPath(), failed.getSourceLocation());
        return CompletableFuture.completedFuture(
                DataFetcherExceptionHandlerResult.newResult().errors(errors).build());
    }

    /** One error, or for invalid input one for each field. */
    public List<GraphQLError> of(Throwable thrown, ResultPath path, @Nullable SourceLocation location) {
        Throwable failure = unwrapped(thrown);
        return of(failure, toApiException(failure, path), path, location);
    }

    private static Throwable unwrapped(Throwable thrown) {
        Throwable failure = thrown;
        while ((failure instanceof CompletionException || failure instanceof ExecutionException)
                && failure.getCause() != null) {
            failure = failure.getCause();
        }
        return failure;
    }

    private List<GraphQLError> of(
            Throwable failure,
            @Nullable ApiException toApiException,
            ResultPath path,
            @Nullable SourceLocation location) {
        if (toApiException instanceof InvalidInputException invalid) {
            return invalid.errors().stream()
                    .map(field ->
                            error(ErrorType.BAD_REQUEST, fullMessages(field).get(0), extensions(field), path, location))
                    .toList();
        }
        if (toApiException != null) {
            watcher.accept(toApiException, path);
            return List.of(reworded(
                    toApiException.type(),
                    String.valueOf(toApiException.getMessage()),
                    toApiException.extensions(),
                    path,
                    location));
        }
        String id = UUID.randomUUID().toString();
        log.error("Error {} at {}", id, path, failure);
        return List.of(reworded(
                ErrorType.INTERNAL, "Something went wrong", Map.of("key", "unknown_error", "id", id), path, location));
    }

    private @Nullable ApiException toApiException(Throwable failure, ResultPath path) {
        ApiException mapped =
                failure instanceof ApiException own ? own : mapper.get().map(failure);
        if (mapped != null) {
            return mapped;
        }
        if (failure instanceof DgsException dgs) {
            return new ApiException(dgs.getErrorType(), String.valueOf(dgs.getMessage()));
        }
        if (failure instanceof AuthenticationException && !(failure instanceof AuthenticationServiceException)) {
            return new ApiException(ErrorType.UNAUTHENTICATED, "Sign in: this needs a bearer token.");
        }
        if (failure instanceof AccessDeniedException) {
            return new ApiException(ErrorType.PERMISSION_DENIED, "You may not do this.");
        }
        if (failure instanceof ConstraintViolationException broken
                && broken.getConstraintViolations() != null
                && !broken.getConstraintViolations().isEmpty()) {
            return invalid(broken.getConstraintViolations());
        }
        if (Store.unavailable(failure)) {
            if (outages.tryAcquire()) {
                log.warn("The database did not answer for {}: {}", path, failure.toString());
            }
            return new ApiException(ErrorType.UNAVAILABLE, "The database is unreachable or too slow. Try again.");
        }
        return null;
    }

    /** What a team's own Jakarta Validation found, by the last name of each path. */
    private static InvalidInputException invalid(Set<ConstraintViolation<?>> violations) {
        Map<String, List<String>> messages = new TreeMap<>();
        for (ConstraintViolation<?> violation : violations) {
            String key = violation
                    .getPropertyPath()
                    .toString()
                    .replaceAll("\\[[^]]*]|\\.<[^>]*>", "")
                    .replaceFirst(".*\\.", "");
            messages.computeIfAbsent(key, unused -> new ArrayList<>()).add(violation.getMessage());
        }
        return new InvalidInputException(messages.entrySet().stream()
                .map(field -> new FieldError(
                        field.getKey(), null, field.getValue().stream().sorted().toList(), List.of()))
                .toList());
    }

    private Map<String, @Nullable Object> extensions(FieldError field) {
        Map<String, @Nullable Object> extensions = new LinkedHashMap<>();
        extensions.put("key", field.key());
        extensions.put("messages", messages(field));
        extensions.put("fullMessages", fullMessages(field));
        extensions.put("index", field.index());
        extensions.put(
                "subErrors", field.subErrors().stream().map(this::extensions).toList());
        return extensions;
    }

    private List<String> messages(FieldError field) {
        return field.messages().stream()
                .map(message -> mapper.get().fieldMessage(field.key(), message))
                .toList();
    }

    private List<String> fullMessages(FieldError field) {
        return messages(field).stream()
                .map(message -> mapper.get().fullMessage(field.key(), message))
                .toList();
    }

    private GraphQLError reworded(
            ErrorType type,
            String message,
            Map<String, ?> extensions,
            ResultPath path,
            @Nullable SourceLocation location) {
        return error(type, mapper.get().message(type, message), extensions, path, location);
    }

    private static GraphQLError error(
            ErrorType type,
            String message,
            Map<String, ?> extensions,
            ResultPath path,
            @Nullable SourceLocation location) {
        TypedGraphQLError.Builder error = TypedGraphQLError.newBuilder()
                .errorType(type)
                .message("%s", message)
                .extensions(new LinkedHashMap<>(extensions))
                .path(path);
        return (location == null ? error : error.location(location)).build();
    }
}
