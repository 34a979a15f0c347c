package dev.baton.graphql;

import dev.baton.access.Caller;
import dev.baton.data.Contexts;
import dev.baton.data.Limits;
import dev.baton.data.Request;
import dev.baton.model.Model;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts each operation: checks its limits, gives it a {@link Request}, and runs the loads that its fields queue. */
public final class Executions extends SimplePerformantInstrumentation {
    private static final Logger log = LoggerFactory.getLogger(Executions.class);

    private final Model model;
    private final Limits limits;
    private final Contexts contexts;

    public Executions(Model model, Limits limits, Contexts contexts) {
        this.model = model;
        this.limits = limits;
        this.contexts = contexts;
    }

    @Override
    public InstrumentationContext<ExecutionResult> beginExecuteOperation(
            InstrumentationExecuteOperationParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        LimitCheck.apply(model, limits, execution);
        GraphQLContext context = execution.getGraphQLContext();
        Request request = contexts.begin(context.getOrDefault(Caller.class, Caller.ANONYMOUS));
        context.put(Request.class, request);
        try {
            contexts.viewers().greet(request.access());
        } catch (RuntimeException failure) {
            // The fields that need the row or the database report it, each at its own path.
            log.warn("Could not create the signed-in user's row: {}", failure.toString());
        }
        request.batcher().hold();
        return SimpleInstrumentationContext.whenDispatched(request.batcher()::drain);
    }
}
