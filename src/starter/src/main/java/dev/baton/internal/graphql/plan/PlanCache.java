package dev.baton.internal.graphql.plan;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.ByteBudget;
import dev.baton.internal.limit.DocumentSize;
import dev.baton.internal.limit.SizeEstimate;
import dev.baton.internal.model.Model;
import graphql.ExecutionInput;
import graphql.ExperimentalApi;
import graphql.execution.AbortExecutionException;
import graphql.execution.ExecutionContext;
import graphql.execution.NonNullableValueCoercedAsNullException;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.language.Document;
import graphql.language.OperationDefinition;
import graphql.language.VariableDefinition;
import graphql.normalized.ExecutableNormalizedOperation;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** Keeps parsed documents and their plans, each cache within a share of the heap. Neither holds a caller or a row. */
public final class PlanCache {
    private static final int ENTRY_BYTES = 1000;
    private static final int NODE_BYTES = 200;
    private static final int FIELD_BYTES = 1000;

    // graphql-java's plan keeps the variables of the request that it was made for: raw, coerced and normalized.
    private static final int COPIES_OF_VARIABLES = 3;

    private final Model model;
    private final Projections projections;
    private final boolean keep;
    private final Cache<Text, PreparsedDocumentEntry> documents = Caffeine.newBuilder()
            .maximumWeight(ByteBudget.HEAP / 32)
            .<Text, PreparsedDocumentEntry>weigher((text, entry) ->
                    weight(bytes(text.query(), Objects.requireNonNull(entry.getDocument()), text.defers())))
            .executor(Runnable::run)
            .build();
    private final Cache<Key, Plan> plans = Caffeine.newBuilder()
            .maximumWeight(ByteBudget.HEAP / 16)
            .<Key, Plan>weigher((key, plan) -> weight(plan.size().bytes()))
            .executor(Runnable::run)
            .build();

    private final Cache<OperationDefinition, DeferRewriter> deferrals =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private record Text(String query, boolean defers) {}

    /** {@code variables} says of each whether it is absent, null, true, false or anything else: all that shapes a plan. */
    private record Key(OperationDefinition operation, String variables) {}

    public PlanCache(Model model, Projections projections, boolean keep) {
        this.model = model;
        this.projections = projections;
        this.keep = keep;
    }

    /** The request's document, parsed and validated. */
    public CompletableFuture<PreparsedDocumentEntry> document(
            ExecutionInput input, Function<ExecutionInput, PreparsedDocumentEntry> parse) {
        // Validation looks at @defer only where it is in force.
        boolean defers = input.getGraphQLContext().getBoolean(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT);
        Text text = new Text(input.getQuery(), defers);
        PreparsedDocumentEntry entry = documents.getIfPresent(text);
        if (entry == null) {
            entry = parse.apply(input);
            if (keep && !entry.hasErrors()) {
                documents.put(text, entry);
            }
        }
        return CompletableFuture.completedFuture(entry);
    }

    /** Kept for as long as the document is. */
    public DeferRewriter deferrals(ExecutionContext execution) {
        return deferrals.get(
                execution.getOperationDefinition(),
                operation -> new DeferRewriter(operation, execution.getFragmentsByName()));
    }

    public Plan of(ExecutionContext execution) {
        StringBuilder variables = new StringBuilder();
        for (VariableDefinition variable : execution.getOperationDefinition().getVariableDefinitions()) {
            Object value = execution.getCoercedVariables().get(variable.getName());
            boolean given = execution.getCoercedVariables().containsKey(variable.getName());
            variables.append(
                    value instanceof Boolean flag ? (flag ? 't' : 'f') : value != null ? 'v' : given ? 'n' : '-');
        }
        Key key = new Key(execution.getOperationDefinition(), variables.toString());
        Plan plan = plans.getIfPresent(key);
        if (plan == null) {
            SizeEstimate size = size(execution);
            Admission.reserve(execution.getGraphQLContext(), size.bytes());
            plan = new Plan(model, projections, normalized(execution), size);
            if (keep) {
                plans.put(key, plan);
            }
        }
        return plan;
    }

    /** The estimated bytes in both caches. */
    public long bytes() {
        return Stream.<Cache<?, ?>>of(documents, plans)
                .mapToLong(cache ->
                        cache.policy().eviction().orElseThrow().weightedSize().orElse(0))
                .sum();
    }

    /** A plan outlives its document's place in the other cache, so the document counts in both. */
    private static SizeEstimate size(ExecutionContext execution) {
        ExecutionInput input = execution.getExecutionInput();
        long fields = DocumentSize.expanded(execution.getDocument());
        return new SizeEstimate(
                bytes(input.getQuery(), execution.getDocument(), execution.hasIncrementalSupport())
                        + FIELD_BYTES * fields
                        + COPIES_OF_VARIABLES
                                * SizeEstimate.of(input.getVariables()).bytes(),
                fields,
                0);
    }

    /** The text is held twice, as the key and as the tree's names and strings. Deferrals add an expanded tree. */
    private static long bytes(String text, Document document, boolean defers) {
        return ENTRY_BYTES
                + 4L * text.length()
                + NODE_BYTES * (DocumentSize.written(document) + (defers ? DocumentSize.expanded(document) : 0));
    }

    private static int weight(long bytes) {
        return (int) Math.min(bytes, Integer.MAX_VALUE);
    }

    private static ExecutableNormalizedOperation normalized(ExecutionContext execution) {
        try {
            return execution.getNormalizedQueryTree().get();
        } catch (NullPointerException | NonNullableValueCoercedAsNullException nullVariable) {
            // Validation lets a nullable variable with a default stand where null may not, as in @include(if:).
            throw new ApiException(ErrorType.BAD_REQUEST, "A variable is null where a value is needed.");
        } catch (AbortExecutionException tooManyFields) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST, "The request expands to too many fields. " + tooManyFields.getMessage());
        }
    }
}
