package dev.baton.internal.graphql.plan;

import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.incremental.DelayedIncrementalPartialResult;
import graphql.incremental.IncrementalExecutionResult;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import reactor.core.publisher.Flux;

/**
 * Saves the deferred parts of a result in its context. It runs first, because an instrumentation that transforms the
 * result drops them, as DGS's does whenever there is an error.
 */
public final class DeferredResults extends SimplePerformantInstrumentation implements Ordered {
    /** The parts that are still to come, if any. */
    public static @Nullable Flux<DelayedIncrementalPartialResult> of(GraphQLContext context) {
        return context.get(DeferredResults.class);
    }

    @Override
    public CompletableFuture<ExecutionResult> instrumentExecutionResult(
            ExecutionResult result, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        if (result instanceof IncrementalExecutionResult first) {
            parameters.getGraphQLContext().put(DeferredResults.class, Flux.from(first.getIncrementalItemPublisher()));
        } else if (result.isDataPresent() && DeferRewriter.mentioned(parameters.getQuery())) {
            // Without this, Relay waits for the deferred fields and ignores that they are here.
            return CompletableFuture.completedFuture(
                    result.transform(builder -> builder.addExtension("is_final", true)));
        }
        return CompletableFuture.completedFuture(result);
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }
}
