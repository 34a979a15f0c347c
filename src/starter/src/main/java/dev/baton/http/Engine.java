package dev.baton.http;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.graphql.Errors;
import dev.baton.limit.Admission.Turn;
import dev.baton.limit.RateLimit;
import dev.baton.limit.RetryLater;
import dev.baton.limit.SizeLimits;
import dev.baton.observe.Meters;
import dev.baton.observe.Observer;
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
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Runs an operation for any transport, through Spring's handler and so through every interceptor. */
public final class Engine {
    private final WebGraphQlHandler handler;
    private final PersistedQueries documents;
    private final Errors errors;
    private final JsonMapper json;
    private final ObjectWriter oneLine;
    private final SizeLimits sizes;
    private final Observer observer;
    private final org.springframework.util.IdGenerator ids = new org.springframework.util.AlternativeJdkIdGenerator();

    /** @param context empty when the request was refused before it ran */
    record Outcome(ExecutionResult result, HttpHeaders headers, GraphQLContext context)
            implements Observer.Observed<Outcome> {
        @Override
        public Outcome with(ExecutionResult other) {
            return new Outcome(other, headers, context);
        }

        /** Why the operation was turned away for now, if it was. */
        @Nullable
        RetryLater retry() {
            return context.get(RetryLater.class);
        }

        OperationDefinition.@Nullable Operation kind() {
            return context.get(OperationDefinition.Operation.class);
        }

        /** A subscription's events. */
        @Nullable
        Flux<ExecutionResult> events() {
            return result.getData() instanceof org.reactivestreams.Publisher<?> events
                    ? Flux.from(events).cast(ExecutionResult.class)
                    : null;
        }
    }

    public Engine(
            WebGraphQlHandler handler,
            PersistedQueries documents,
            Errors errors,
            JsonMapper json,
            SizeLimits sizes,
            Observer observer) {
        this.handler = handler;
        this.documents = documents;
        this.errors = errors;
        this.json = json;
        this.oneLine = json.writer().without(SerializationFeature.INDENT_OUTPUT);
        this.sizes = sizes;
        this.observer = observer;
    }

    /** {@code prepare} is the transport's last word on the request. */
    Outcome run(Client client, Operation operation, Consumer<WebGraphQlRequest> prepare) {
        return observer.watch(client.headers(), () -> execute(client, operation, prepare));
    }

    private Outcome execute(Client client, Operation operation, Consumer<WebGraphQlRequest> prepare) {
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
            if (attributes.get(Turn.ATTRIBUTE) instanceof Turn turn) {
                context.put(Turn.class, turn);
            }
            if (client.address() != null) {
                context.put(RateLimit.ADDRESS, client.address().getHostString());
            }
            return input;
        });
        prepare.accept(request);
        WebGraphQlResponse response =
                Objects.requireNonNull(handler.handleRequest(request).block());
        return new Outcome(
                response.getExecutionResult(),
                response.getResponseHeaders(),
                response.getExecutionInput().getGraphQLContext());
    }

    Outcome refusal(Throwable failure) {
        List<GraphQLError> told =
                failure instanceof org.springframework.graphql.execution.SubscriptionPublisherException resolved
                        ? resolved.getErrors()
                        : errors.of(failure, ResultPath.rootPath(), null);
        return new Outcome(
                ExecutionResult.newExecutionResult().errors(told).build(),
                HttpHeaders.EMPTY,
                failure instanceof RetryLater
                        ? GraphQLContext.of(Map.of(RetryLater.class, failure))
                        : GraphQLContext.getDefault());
    }

    JsonMapper json() {
        return json;
    }

    /** JSON on one line, whatever the application's mapper prefers. */
    String line(Object value) {
        return oneLine.writeValueAsString(value);
    }

    /** A result as a whole response's body. */
    JsonText body(Map<String, ?> result) {
        return within(json.writer(), result, Long.MAX_VALUE);
    }

    /** A result on one line, for a connection that can hold no more than {@code most} bytes. */
    JsonText line(Map<String, ?> result, long most) {
        return within(oneLine, result, most);
    }

    Meters meters() {
        return observer.meters();
    }

    /** A result that is too large gives way to an error. Its operation has run, so it keeps an entry for data. */
    private JsonText within(ObjectWriter writer, Map<String, ?> result, long fits) {
        long most = Math.min(fits, sizes.responseSize().toBytes());
        JsonText text = new JsonText(writer, result, most);
        if (text.fits()) {
            return text;
        }
        ApiException tooLarge = new ApiException(
                ErrorType.BAD_REQUEST,
                "The operation ran, but its answer is larger than " + most + " bytes. Select less.");
        Map<String, @Nullable Object> instead =
                new LinkedHashMap<>(refusal(tooLarge).result().toSpecification());
        instead.put("data", null);
        Stream.of("hasNext", "label", "path")
                .filter(result::containsKey)
                .forEach(key -> instead.put(key, result.get(key)));
        return new JsonText(writer, instead, Long.MAX_VALUE);
    }
}
