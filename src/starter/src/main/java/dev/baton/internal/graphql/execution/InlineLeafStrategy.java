package dev.baton.internal.graphql.execution;

import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.graphql.plan.SelectionLayout;
import graphql.GraphQLContext;
import graphql.execution.AsyncExecutionStrategy;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.ExecutionContext;
import graphql.execution.ExecutionStrategyParameters;
import graphql.execution.FieldCollectorParameters;
import graphql.execution.ResultNodesInfo;
import graphql.execution.conditional.ConditionalNodeDecision;
import graphql.schema.GraphQLObjectType;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * graphql-java's strategy, which collects an object's fields once for each plan and reads its plain leaves in a loop. It
 * is for a server where nothing watches single fields.
 */
public final class InlineLeafStrategy extends AsyncExecutionStrategy {
    private final boolean dispatches;

    /** {@code dispatches} says that DataLoaders are dispatched by level, for which the engine must see every object. */
    public InlineLeafStrategy(DataFetcherExceptionHandler errors, boolean dispatches) {
        super(errors);
        this.dispatches = dispatches;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java waits for the future.
    protected Object completeValueForObject(
            ExecutionContext execution, ExecutionStrategyParameters parameters, GraphQLObjectType type, Object source) {
        GraphQLContext context = execution.getGraphQLContext();
        Plan plan = context.get(Plan.class);
        if (plan == null
                || execution.hasIncrementalSupport()
                || context.hasKey(ResultNodesInfo.MAX_RESULT_NODES)
                || context.hasKey(ConditionalNodeDecision.class)) {
            return super.completeValueForObject(execution, parameters, type, source);
        }
        SelectionLayout layout =
                plan.layout(parameters.getField().getFields(), type, () -> layout(execution, parameters, type));
        Map<String, @Nullable Object> object = layout.start(source, context, execution.getLocale());
        if (object == null) {
            return super.completeValueForObject(execution, parameters, type, source);
        }
        if (layout.rest().isEmpty() && !dispatches) {
            return object;
        }
        Object rest = executeObject(
                execution,
                parameters.transform(builder -> builder.executionStepInfo(
                                parameters.getExecutionStepInfo().changeTypeWithPreservedNonNull(type))
                        .fields(layout.rest())
                        .source(source)));
        return rest instanceof CompletableFuture<?> later
                ? later.<@Nullable Object>thenApply(done -> done == null ? null : fill(object, done))
                : fill(object, rest);
    }

    private SelectionLayout layout(
            ExecutionContext execution, ExecutionStrategyParameters parameters, GraphQLObjectType type) {
        FieldCollectorParameters place = FieldCollectorParameters.newParameters()
                .schema(execution.getGraphQLSchema())
                .objectType(type)
                .fragments(execution.getFragmentsByName())
                .variables(execution.getCoercedVariables().toMap())
                .graphQLContext(execution.getGraphQLContext())
                .build();
        return new SelectionLayout(
                execution.getGraphQLSchema(), type, fieldCollector.collectFields(place, parameters.getField(), false));
    }

    @SuppressWarnings("unchecked")
    private static Object fill(Map<String, @Nullable Object> object, Object rest) {
        ((Map<String, @Nullable Object>) rest).forEach(object::put);
        return object;
    }
}
