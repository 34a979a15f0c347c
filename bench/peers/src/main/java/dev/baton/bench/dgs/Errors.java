package dev.baton.bench.dgs;

import com.netflix.graphql.dgs.exceptions.DefaultDataFetcherExceptionHandler;
import com.netflix.graphql.types.errors.ErrorType;
import com.netflix.graphql.types.errors.TypedGraphQLError;
import dev.baton.bench.common.Refusal;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.DataFetcherExceptionHandlerParameters;
import graphql.execution.DataFetcherExceptionHandlerResult;
import java.util.concurrent.CompletableFuture;

/** Gives a refusal its {@code errorType}, and leaves the rest to DGS. */
class Errors implements DataFetcherExceptionHandler {
    private final DataFetcherExceptionHandler others = new DefaultDataFetcherExceptionHandler();

    @Override
    public CompletableFuture<DataFetcherExceptionHandlerResult> handleException(
            DataFetcherExceptionHandlerParameters failure) {
        if (!(failure.getException() instanceof Refusal refusal)) {
            return others.handleException(failure);
        }
        TypedGraphQLError error = TypedGraphQLError.newBuilder()
                .errorType(ErrorType.valueOf(refusal.kind().name()))
                .message("%s", refusal.getMessage())
                .path(failure.getPath())
                .build();
        return CompletableFuture.completedFuture(
                DataFetcherExceptionHandlerResult.newResult(error).build());
    }
}
