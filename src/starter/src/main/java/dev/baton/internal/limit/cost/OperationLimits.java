package dev.baton.internal.limit.cost;

import dev.baton.access.Caller;
import dev.baton.internal.access.Claims;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.DocumentSize;
import dev.baton.internal.limit.Limits;
import dev.baton.internal.limit.NumberLengthCheck;
import dev.baton.internal.limit.RateLimit;
import dev.baton.internal.limit.SizeLimits;
import dev.baton.internal.model.Model;
import graphql.ExecutionInput;
import graphql.GraphQLContext;
import graphql.execution.ExecutionContext;
import graphql.language.Document;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Before an operation runs, checks every limit, reserves its memory and charges its cost to the rate limit. */
public final class OperationLimits {
    // The parser gives up after 15,000 tokens, so a longer text costs it little more.
    private static final int LONGEST_PARSE = 45_000;
    private static final int PARSER_BYTES_PER_CHARACTER = 150;

    private final Model model;
    private final Limits limits;
    private final SizeLimits sizes;
    private final @Nullable RateLimit rate;
    private final Errors errors;

    /** With no {@code rate}, callers pay nothing. */
    public OperationLimits(Model model, Limits limits, SizeLimits sizes, @Nullable RateLimit rate, Errors errors) {
        this.model = model;
        this.limits = limits;
        this.sizes = sizes;
        this.rate = rate;
        this.errors = errors;
    }

    public void beforeParsing(ExecutionInput input) {
        NumberLengthCheck.check(input.getQuery());
        Admission.reserve(
                input.getGraphQLContext(),
                (long) PARSER_BYTES_PER_CHARACTER * Math.min(input.getQuery().length(), LONGEST_PARSE));
    }

    public void beforeValidating(Document document) {
        DocumentSize.check(document, sizes.documentSize(), limits.depth());
    }

    /** The rate limit is charged last, so a refused operation costs the caller nothing. */
    public void beforeRunning(Plan plan, ExecutionContext execution, Caller caller) {
        Cost cost = new LimitCheck(
                        model, limits, sizes.values(), errors, plan.operation(), execution.getCoercedVariables())
                .apply();
        GraphQLContext context = execution.getGraphQLContext();
        Admission.reserve(context, cost.bytes());
        if (rate != null) {
            rate.charge(
                    Objects.requireNonNullElseGet(
                            Claims.identity(caller), () -> List.of(context.getOrDefault(RateLimit.ADDRESS, ""))),
                    Math.max(1, cost.total()));
        }
    }
}
