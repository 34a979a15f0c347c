package dev.baton.graphql;

import com.netflix.graphql.dgs.exceptions.DgsException;
import com.netflix.graphql.types.errors.ErrorType;
import com.netflix.graphql.types.errors.TypedGraphQLError;
import dev.baton.error.ApiException;
import dev.baton.store.Store;
import graphql.GraphQLError;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.DataFetcherExceptionHandlerParameters;
import graphql.execution.DataFetcherExceptionHandlerResult;
import graphql.execution.ResultPath;
import graphql.language.SourceLocation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.access.AccessDeniedException;

/** The error table: says what a client is told of each failure. */
public final class Errors implements DataFetcherExceptionHandler {
    private static final Logger log = LoggerFactory.getLogger(Errors.class);

    @Override
    public CompletableFuture<DataFetcherExceptionHandlerResult> handleException(
            DataFetcherExceptionHandlerParameters failed) {
        List<GraphQLError> errors = of(failed.getException(), failed.getPath(), failed.getSourceLocation());
        return CompletableFuture.completedFuture(
                DataFetcherExceptionHandlerResult.newResult().errors(errors).build());
    }

    List<GraphQLError> of(Throwable thrown, ResultPath path, @Nullable SourceLocation location) {
        Throwable failure = thrown;
        while ((failure instanceof CompletionException || failure instanceof ExecutionException)
                && failure.getCause() != null) {
            failure = failure.getCause();
        }
        if (failure instanceof ApiException told) {
            return List.of(error(told.type(), told.getMessage(), Map.of(), path, location));
        }
        if (failure instanceof DgsException told) {
            return List.of(error(told.getErrorType(), told.getMessage(), Map.of(), path, location));
        }
        if (failure instanceof AccessDeniedException) {
            return List.of(error(ErrorType.PERMISSION_DENIED, "You may not do this.", Map.of(), path, location));
        }
        if (Store.unavailable(failure)) {
            log.warn("The database did not answer for {}: {}", path, failure.toString());
            return List.of(error(
                    ErrorType.UNAVAILABLE,
                    "The database is unreachable or too slow. Try again.",
                    Map.of(),
                    path,
                    location));
        }
        String id = UUID.randomUUID().toString();
        log.error("Error {} at {}", id, path, failure);
        return List.of(error(
                ErrorType.INTERNAL, "Something went wrong", Map.of("key", "unknown_error", "id", id), path, location));
    }

    static GraphQLError error(
            ErrorType type,
            @Nullable String message,
            Map<String, Object> extensions,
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
