package dev.baton.internal.observe;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.model.Rule;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.execution.ResultPath;
import graphql.language.OperationDefinition;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Watches each operation from its request to its first result, for the meters, the trace, the log and a developer. */
public final class Observer {
    static final String OK = "ok";

    private static final String EXPLAIN = "Baton-Explain";
    private static final int LONGEST_TITLE = 120;
    private static final Set<String> ERROR_TYPES =
            Arrays.stream(ErrorType.values()).map(Enum::name).collect(Collectors.toSet());

    private final Meters meters;
    private final long slowNanos;
    private final boolean development;
    private final Span.@Nullable Source tracing;
    private final SlowLog slowLog = new SlowLog();

    /** An operation's result, and its context, which holds its {@code OperationDefinition} and {@code Document} if it was valid. */
    public interface Observed<T> {
        ExecutionResult result();

        GraphQLContext context();

        T with(ExecutionResult other);
    }

    /** Only in {@code development} can a header ask for an explanation. */
    public Observer(Meters meters, ObservabilitySettings settings, boolean development, Span.@Nullable Source tracing) {
        this.meters = meters;
        this.slowNanos = settings.slowOperation().isZero()
                ? Long.MAX_VALUE
                : settings.slowOperation().toNanos();
        this.development = development;
        this.tracing = tracing;
    }

    /** Notes an error that a client is told, if it is a denial or a refusal. */
    public static void recordError(Meters meters, ApiException error, ResultPath path) {
        if (error instanceof RetryLater refusal) {
            meters.refusal(refusal.key());
        } else if (error instanceof Denial denial) {
            denied(meters, denial.reason(), denial.subject(), denial.rule(), path);
        } else if (error.type() == ErrorType.UNAUTHENTICATED || error.type() == ErrorType.PERMISSION_DENIED) {
            denied(meters, error.type() == ErrorType.UNAUTHENTICATED ? "no_token" : "other", "", null, path);
        }
    }

    public Meters meters() {
        return meters;
    }

    public <T extends Observed<T>> T watch(HttpHeaders headers, Supplier<T> operation) {
        boolean explains = development && "true".equalsIgnoreCase(headers.getFirst(EXPLAIN));
        OperationTrace trace = new OperationTrace(
                meters, tracing == null ? null : tracing.start(headers), explains ? new Explanation() : null);
        T done;
        try {
            done = trace.during(operation);
        } catch (RuntimeException failure) {
            ended(trace, "internal", GraphQLContext.getDefault());
            throw failure;
        }
        long nanos = ended(trace, outcome(done.result()), done.context());
        Explanation explanation = trace.explanation;
        return explanation == null
                ? done
                : done.with(
                        done.result().transform(builder -> builder.addExtension("baton", explanation.finished(nanos))));
    }

    private long ended(OperationTrace trace, String outcome, GraphQLContext context) {
        long nanos = System.nanoTime() - trace.started;
        OperationDefinition operation = context.get(OperationDefinition.class);
        String name = operation == null ? null : operation.getName();
        String type = operation == null ? "invalid" : type(operation);
        meters.operation(type, name, outcome, nanos);
        if (nanos >= slowNanos) {
            try (Span.Scope unused = trace.span == null ? null : trace.span.enter()) {
                slowLog.note(title(type, name), outcome, trace, nanos, context);
            }
        }
        if (trace.span != null) {
            trace.span
                    .name(title(type, name))
                    .tag("graphql.operation.type", type)
                    .end(outcome.equals(OK) ? null : outcome);
        }
        return nanos;
    }

    private static String type(OperationDefinition operation) {
        return switch (operation.getOperation()) {
            case QUERY -> "query";
            case MUTATION -> "mutation";
            case SUBSCRIPTION -> "subscription";
        };
    }

    /** The name has passed GraphQL's parser, and so holds only letters, digits and underscores. */
    private static String title(String type, @Nullable String name) {
        String title = name == null ? type : type + " " + name;
        return title.substring(0, Math.min(title.length(), LONGEST_TITLE));
    }

    /** The first error's type. */
    private static String outcome(ExecutionResult result) {
        if (result.getErrors().isEmpty()) {
            return OK;
        }
        Object type = result.getErrors().get(0).toSpecification().get("extensions") instanceof Map<?, ?> extensions
                ? extensions.get("errorType")
                : null;
        return ERROR_TYPES.contains(String.valueOf(type)) ? String.valueOf(type).toLowerCase(Locale.ROOT) : "unknown";
    }

    private static void denied(Meters meters, String reason, String subject, @Nullable Rule rule, ResultPath path) {
        meters.denial(reason, subject);
        OperationTrace trace = OperationTrace.current();
        if (trace != null && trace.explanation != null) {
            trace.explanation.denial(reason, subject, rule, Map.of("path", path.toList()));
        }
    }
}
