package dev.baton.internal.graphql.execution;

import com.netflix.graphql.types.errors.ErrorType;
import com.netflix.graphql.types.errors.TypedGraphQLError;
import dev.baton.access.Caller;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.graphql.error.LogThrottle;
import dev.baton.internal.graphql.plan.DeferRewriter;
import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.graphql.plan.PlanCache;
import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.ReadMeter;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.limit.SizeEstimate;
import dev.baton.internal.limit.cost.LimitCheck;
import dev.baton.internal.limit.cost.OperationLimits;
import dev.baton.internal.request.Request;
import dev.baton.internal.request.Requests;
import dev.baton.internal.request.ThreadLocals;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.execution.AbortExecutionException;
import graphql.execution.ExecutionContext;
import graphql.execution.ResultPath;
import graphql.execution.SubscriptionExecutionStrategy;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationValidationParameters;
import graphql.language.Document;
import graphql.language.OperationDefinition;
import graphql.validation.ValidationError;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts each operation: checks its limits, gives it a {@link Request}, and runs the loads that its fields queue. */
public final class ExecutionInstrumentation extends SimplePerformantInstrumentation {
    private static final Logger log = LoggerFactory.getLogger(ExecutionInstrumentation.class);

    private final OperationLimits budget;
    private final Requests requests;
    private final Errors errors;
    private final PlanCache plans;
    private final Supplier<Caller> signedIn;
    private final LogThrottle warnings = new LogThrottle();

    /** {@code signedIn} is asked for an operation that came through no transport, as one of {@code DgsQueryExecutor} does. */
    public ExecutionInstrumentation(
            OperationLimits budget, Requests requests, Errors errors, PlanCache plans, Supplier<Caller> signedIn) {
        this.signedIn = signedIn;
        this.plans = plans;
        this.budget = budget;
        this.requests = requests;
        this.errors = errors;
    }

    @Override
    public @Nullable InstrumentationContext<Document> beginParse(
            InstrumentationExecutionParameters parameters, InstrumentationState state) {
        try {
            budget.beforeParsing(parameters.getExecutionInput());
            return null;
        } catch (ApiException refused) {
            throw abort(refused, parameters.getGraphQLContext());
        }
    }

    @Override
    public @Nullable InstrumentationContext<List<ValidationError>> beginValidation(
            InstrumentationValidationParameters parameters, InstrumentationState state) {
        try {
            budget.beforeValidating(parameters.getDocument());
            return null;
        } catch (ApiException refused) {
            throw abort(refused, parameters.getGraphQLContext());
        }
    }

    @Override
    public ExecutionContext instrumentExecutionContext(
            ExecutionContext execution, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        GraphQLContext context = execution.getGraphQLContext();
        context.put(
                OperationDefinition.Operation.class,
                execution.getOperationDefinition().getOperation());
        context.put(OperationDefinition.class, execution.getOperationDefinition());
        context.put(Document.class, execution.getDocument());
        if (execution.isSubscriptionOperation()) {
            context.put(SubscriptionExecutionStrategy.KEEP_SUBSCRIPTION_EVENTS_ORDERED, true);
        }
        if (!execution.hasIncrementalSupport()) {
            return execution;
        }
        DeferRewriter deferrals = plans.deferrals(execution);
        context.put(DeferRewriter.class, deferrals);
        return deferrals.apply(execution);
    }

    @Override
    public InstrumentationContext<ExecutionResult> beginExecuteOperation(
            InstrumentationExecuteOperationParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        GraphQLContext context = execution.getGraphQLContext();
        Caller caller = context.<Caller>getOrEmpty(Caller.class).orElseGet(signedIn);
        Plan plan = admitted(execution, caller);
        ReadMeter meter = requests.meter(context.get(Admission.Permit.class));
        Request request = requests.begin(caller, plan.projections(), meter);
        context.put(ReadMeter.class, meter);
        context.put(SizeEstimate.class, plan.size());
        context.put(Plan.class, plan);
        context.put(Request.class, request);
        try {
            request.ensureViewer();
        } catch (RuntimeException failure) {
            // The fields that need the row or the database report it, each at its own path.
            if (warnings.tryAcquire()) {
                log.warn("Could not create the signed-in user's row: {}", failure.toString());
            }
        }
        ThreadLocals.capture(context);
        request.batcher().within(context);
        request.batcher().hold();
        return SimpleInstrumentationContext.whenDispatched(request.batcher()::drain);
    }

    private Plan admitted(ExecutionContext execution, Caller caller) {
        try {
            Plan plan = plans.of(execution);
            budget.beforeRunning(plan, execution, caller);
            return plan;
        } catch (ApiException refused) {
            throw abort(refused, execution.getGraphQLContext());
        }
    }

    /** The context tells the transport of a refusal that has a status of its own. */
    private AbortExecutionException abort(ApiException refused, GraphQLContext context) {
        if (refused instanceof RetryLater) {
            context.put(RetryLater.class, refused);
        }
        return LimitCheck.refusal(errors, refused, List.of(), null);
    }

    /** DGS gives a type to most of graphql-java's own errors. Those that it leaves are faults of the request too. */
    @Override
    public CompletableFuture<ExecutionResult> instrumentExecutionResult(
            ExecutionResult result, InstrumentationExecutionParameters parameters, InstrumentationState state) {
        if (result.isDataPresent() || result.getErrors().isEmpty()) {
            return CompletableFuture.completedFuture(result);
        }
        List<GraphQLError> typed = result.getErrors().stream().map(this::typed).toList();
        return CompletableFuture.completedFuture(result.transform(builder -> builder.errors(typed)));
    }

    private GraphQLError typed(GraphQLError error) {
        boolean untyped = error.getErrorType() != graphql.ErrorType.ValidationError
                && error.getErrorType() != graphql.ErrorType.InvalidSyntax
                && !(error instanceof TypedGraphQLError)
                && (error.getExtensions() == null || !error.getExtensions().containsKey("errorType"));
        return untyped
                ? errors.of(new ApiException(ErrorType.BAD_REQUEST, error.getMessage()), ResultPath.rootPath(), null)
                        .get(0)
                : error;
    }
}
