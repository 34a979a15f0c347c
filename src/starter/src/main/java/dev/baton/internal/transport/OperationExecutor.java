package dev.baton.internal.transport;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.graphql.plan.DeferredResults;
import dev.baton.internal.limit.Admission.Permit;
import dev.baton.internal.limit.RateLimit;
import dev.baton.internal.limit.ReadMeter;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.limit.SizeLimits;
import dev.baton.internal.limit.http.Spool;
import dev.baton.internal.observe.Meters;
import dev.baton.internal.observe.Observer;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.execution.ResultPath;
import graphql.language.OperationDefinition;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.server.WebGraphQlHandler;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import org.springframework.http.HttpHeaders;
import reactor.core.publisher.Flux;
import tools.jackson.databind.json.JsonMapper;

/** Runs an operation for any transport, through Spring's handler and so through every interceptor. */
public final class OperationExecutor {
    private final WebGraphQlHandler handler;
    private final PersistedQueries documents;
    private final Errors errors;
    private final GraphqlJson json;
    private final SizeLimits sizes;
    private final Observer observer;
    private final org.springframework.util.IdGenerator ids = new org.springframework.util.AlternativeJdkIdGenerator();

    /** @param context holds only the failure, by its class, when the request was refused before it ran */
    public record Outcome(ExecutionResult result, HttpHeaders headers, GraphQLContext context)
            implements Observer.Observed<Outcome> {
        @Override
        public Outcome with(ExecutionResult other) {
            return new Outcome(other, headers, context);
        }

        /** Why the operation was turned away for now, if it was. */
        @Nullable
        public RetryLater retry() {
            return context.get(RetryLater.class);
        }

        public OperationDefinition.@Nullable Operation kind() {
            return context.get(OperationDefinition.Operation.class);
        }

        /** A subscription's events. */
        @Nullable
        public Flux<ExecutionResult> events() {
            return result.getData() instanceof org.reactivestreams.Publisher<?> events
                    ? Flux.from(events).cast(ExecutionResult.class)
                    : null;
        }
    }

    public OperationExecutor(
            WebGraphQlHandler handler,
            PersistedQueries documents,
            Errors errors,
            JsonMapper json,
            SizeLimits sizes,
            Observer observer) {
        this.handler = handler;
        this.documents = documents;
        this.errors = errors;
        this.json = new GraphqlJson(json);
        this.sizes = sizes;
        this.observer = observer;
    }

    /** {@code prepare} lets the transport change the request before it runs. */
    public Outcome run(ClientInfo client, Operation operation, Consumer<WebGraphQlRequest> prepare) {
        return observer.watch(client.headers(), () -> execute(client, operation, prepare));
    }

    private Outcome execute(ClientInfo client, Operation operation, Consumer<WebGraphQlRequest> prepare) {
        String text;
        try {
            sizes.checkVariables(operation.variables());
            text = documents.text(operation);
        } catch (ApiException refused) {
            return refusal(refused);
        }
        Map<String, Object> attributes = new HashMap<>(client.attributes());
        attributes.put(PersistedQueries.TRUSTED, true);
        WebGraphQlRequest request = new WebGraphQlRequest(
                client.uri(),
                client.headers(),
                client.cookies(),
                client.address(),
                attributes,
                new org.springframework.graphql.support.DefaultGraphQlRequest(
                        text, operation.name(), operation.variables(), operation.extensions()),
                ids.generateId().toString(),
                client.locale());
        request.configureExecutionInput((input, builder) -> {
            GraphQLContext context = input.getGraphQLContext().put(Operation.class, operation);
            if (attributes.get(Permit.ATTRIBUTE) instanceof Permit permit) {
                context.put(Permit.class, permit);
            }
            if (client.address() != null) {
                context.put(RateLimit.ADDRESS, client.address().getHostString());
            }
            return input;
        });
        prepare.accept(request);
        WebGraphQlResponse response =
                Objects.requireNonNull(handler.handleRequest(request).block());
        return refusedIfTooLarge(new Outcome(
                response.getExecutionResult(),
                response.getResponseHeaders(),
                response.getExecutionInput().getGraphQLContext()));
    }

    /** A query whose reads were refused is refused as a whole. A mutation keeps its fields' errors, as it may have written. */
    private Outcome refusedIfTooLarge(Outcome outcome) {
        ReadMeter meter = outcome.context().get(ReadMeter.class);
        ApiException refused = meter == null ? null : meter.refusal();
        if (refused == null || outcome.kind() != OperationDefinition.Operation.QUERY) {
            return outcome;
        }
        outcome.context().delete(DeferredResults.class);
        if (refused instanceof RetryLater) {
            outcome.context().put(RetryLater.class, refused);
        }
        return outcome.with(refusal(refused).result());
    }

    public Outcome refusal(Throwable failure) {
        List<GraphQLError> told =
                failure instanceof org.springframework.graphql.execution.SubscriptionPublisherException resolved
                        ? resolved.getErrors()
                        : errors.of(failure, ResultPath.rootPath(), null);
        return new Outcome(
                ExecutionResult.newExecutionResult().errors(told).build(),
                HttpHeaders.EMPTY,
                GraphQLContext.of(Map.of(failure.getClass(), failure)));
    }

    public String line(Object value) {
        return json.text(value);
    }

    /** A result for a connection that can hold no more than {@code fits} bytes. */
    public JsonText line(Map<String, ?> result, long fits) {
        long most = Math.min(fits, sizes.responseSize().toBytes());
        JsonText text = new JsonText(json, result, most);
        return text.fits()
                ? text
                : instead(
                        result,
                        ErrorType.BAD_REQUEST,
                        "The operation ran, but its answer is larger than " + most + " bytes. Select less.");
    }

    /** A result for which the spool has made room. */
    public JsonText line(Map<String, ?> result, Spool spool) {
        JsonText text = line(result, Long.MAX_VALUE);
        if (spool.reserve(text.length())) {
            return text;
        }
        meters().refusal("overloaded");
        return instead(
                result,
                ErrorType.UNAVAILABLE,
                "The operation ran, but the server has no room to hold so large an answer just now.");
    }

    public Meters meters() {
        return observer.meters();
    }

    /** The error that stands for a result which cannot be sent. Its operation has run, so it keeps an entry for data. */
    private JsonText instead(Map<String, ?> result, ErrorType type, String message) {
        Map<String, @Nullable Object> instead = new LinkedHashMap<>(
                refusal(new ApiException(type, message)).result().toSpecification());
        instead.put("data", null);
        Stream.of("hasNext", "label", "path")
                .filter(result::containsKey)
                .forEach(key -> instead.put(key, result.get(key)));
        return new JsonText(json, instead, Long.MAX_VALUE);
    }
}
