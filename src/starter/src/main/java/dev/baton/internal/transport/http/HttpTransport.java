package dev.baton.internal.transport.http;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.plan.DeferRewriter;
import dev.baton.internal.graphql.plan.DeferredResults;
import dev.baton.internal.limit.http.AdmissionFilter;
import dev.baton.internal.limit.http.Refusals;
import dev.baton.internal.limit.http.Spool;
import dev.baton.internal.request.SessionCookie;
import dev.baton.internal.security.TokenCookie;
import dev.baton.internal.transport.ClientInfo;
import dev.baton.internal.transport.GraphqlJson;
import dev.baton.internal.transport.JsonText;
import dev.baton.internal.transport.Operation;
import dev.baton.internal.transport.OperationExecutor;
import dev.baton.internal.transport.PersistedQueries;
import dev.baton.internal.transport.stream.EventStream;
import dev.baton.internal.transport.stream.OpenConnections;
import dev.baton.internal.transport.stream.SubscriptionMemory;
import graphql.ExecutionResult;
import graphql.ExperimentalApi;
import graphql.language.OperationDefinition;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.ServerRequest;
import tools.jackson.core.JacksonException;

/** GraphQL over HTTP. An answer is made whole, and only sent once its operation has given up its permit. */
public final class HttpTransport {

    private final OperationExecutor executor;
    private final OpenConnections connections;
    private final TokenCookie cookie;
    private final Spool.Space space;

    public HttpTransport(
            OperationExecutor executor, OpenConnections connections, TokenCookie cookie, Spool.Space space) {
        this.space = space;
        this.executor = executor;
        this.connections = connections;
        this.cookie = cookie;
    }

    void answer(ServerRequest request, HttpServletResponse response) throws IOException {
        try (Spool body = space.open()) {
            Reply reply = new Reply(response, body, new BackgroundSender(body, response));
            try {
                run(request, reply);
            } finally {
                AdmissionFilter.leave(request.servletRequest());
                reply.parts().await();
            }
            if (body.size() > 0 && !response.isCommitted()) {
                body.input().transferTo(response.getOutputStream());
            }
        }
    }

    /** Where an answer goes: its status and headers into the response, and its text into the spool. */
    private record Reply(HttpServletResponse response, Spool body, BackgroundSender parts) {}

    private void run(ServerRequest request, Reply reply) throws IOException {
        HttpServletResponse response = reply.response();
        String method = request.servletRequest().getMethod();
        boolean get = method.equals("GET");
        boolean readOnly = !method.equals("POST");
        AcceptedTypes accepted;
        Operation operation;
        try {
            accepted = AcceptedTypes.of(request.headers().accept());
            operation = Operation.of(get ? parameters(request) : body(request.servletRequest()));
        } catch (ApiException | JacksonException | InvalidMediaTypeException wrong) {
            String cause = wrong instanceof JacksonException json
                    ? "The request is not valid JSON: " + json.getOriginalMessage()
                    : String.valueOf(wrong.getMessage());
            refuse(reply, HttpStatus.BAD_REQUEST, cause);
            return;
        }
        ClientInfo client = ClientInfo.of(request);
        OperationExecutor.Outcome outcome = executor.run(
                client,
                operation,
                prepared -> prepare(prepared, accepted, readOnly ? SessionCookie.NONE : cookie.of(response), readOnly));
        outcome.headers().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        MediaType json = accepted.json();
        if (outcome.retry() != null) {
            retryLater(reply, outcome);
        } else if (readOnly && outcome.kind() == OperationDefinition.Operation.MUTATION) {
            response.setHeader(HttpHeaders.ALLOW, "POST");
            refuse(reply, HttpStatus.METHOD_NOT_ALLOWED, "A mutation cannot be sent by " + method + ". Use POST.");
        } else if (!accepted.events() && outcome.kind() == OperationDefinition.Operation.SUBSCRIPTION) {
            ApiException needsStream = new ApiException(
                    ErrorType.BAD_REQUEST, "A subscription needs a WebSocket, or Accept: text/event-stream.");
            write(
                    reply,
                    Objects.requireNonNull(json),
                    executor.refusal(needsStream).result());
        } else if (DeferredResults.of(outcome.context()) != null) {
            new MultipartWriter(
                            Objects.requireNonNull(accepted.parts()),
                            outcome.context(),
                            executor,
                            reply.body(),
                            reply.parts())
                    .write(outcome.result(), response);
        } else if (json == null || outcome.events() != null) {
            stream(client, request.servletRequest(), reply, outcome);
        } else if (outcome.context().hasKey(PersistedQueries.UnknownHashException.class)) {
            // Apollo's clients send the text only after a 2xx, which the newer media type forbids for an answer with no
            // data.
            write(reply, MediaType.APPLICATION_JSON, outcome.result());
        } else {
            write(reply, json, MultipartWriter.unmarked(outcome));
        }
    }

    private void stream(ClientInfo client, HttpServletRequest request, Reply reply, OperationExecutor.Outcome outcome)
            throws IOException {
        if (outcome.events() != null && connections.full()) {
            retryLater(reply, executor.refusal(SubscriptionMemory.full()));
        } else {
            new EventStream(connections, client, request, reply.response()).start(outcome);
        }
    }

    private void retryLater(Reply reply, OperationExecutor.Outcome outcome) throws IOException {
        Refusals.announce(Objects.requireNonNull(outcome.retry()), reply.response());
        write(reply, MediaType.APPLICATION_JSON, outcome.result());
    }

    private static void prepare(
            WebGraphQlRequest request, AcceptedTypes accepted, SessionCookie cookie, boolean readOnly) {
        Set<OperationDefinition.Operation> allowed = EnumSet.allOf(OperationDefinition.Operation.class);
        allowed.removeIf(kind -> kind == OperationDefinition.Operation.MUTATION
                ? readOnly
                : kind == OperationDefinition.Operation.SUBSCRIPTION && !accepted.events());
        request.allowedOperations(allowed);
        boolean defers =
                accepted.parts() != null && DeferRewriter.mentioned(request.getDocument()) && accepted.json() != null;
        request.configureExecutionInput((input, builder) -> {
            input.getGraphQLContext()
                    .put(SessionCookie.class, cookie)
                    .put(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT, defers);
            return input;
        });
    }

    private static @Nullable Object body(HttpServletRequest request) throws IOException {
        Charset charset = MediaType.parseMediaType(request.getContentType()).getCharset();
        return charset == null || charset.equals(StandardCharsets.UTF_8)
                ? GraphqlJson.READER.readValue(request.getInputStream(), Object.class)
                : GraphqlJson.READER.readValue(new InputStreamReader(request.getInputStream(), charset), Object.class);
    }

    private static Map<String, @Nullable Object> parameters(ServerRequest request) {
        Map<String, @Nullable Object> parameters = new HashMap<>();
        request.params()
                .toSingleValueMap()
                .forEach((name, value) -> parameters.put(
                        name,
                        !name.equals("variables") && !name.equals("extensions")
                                ? value
                                : value.isBlank() ? null : GraphqlJson.READER.readValue(value, Object.class)));
        return parameters;
    }

    private void refuse(Reply reply, HttpStatus status, String message) throws IOException {
        reply.response().setStatus(status.value());
        write(
                reply,
                MediaType.APPLICATION_JSON,
                executor.refusal(new ApiException(ErrorType.BAD_REQUEST, message))
                        .result());
    }

    private void write(Reply reply, MediaType type, ExecutionResult result) throws IOException {
        HttpServletResponse response = reply.response();
        if (!result.isDataPresent() && type.equals(AcceptedTypes.GRAPHQL_RESPONSE)) {
            response.setStatus(HttpStatus.BAD_REQUEST.value());
        }
        JsonText body = executor.line(result.toSpecification(), reply.body());
        response.setContentType(type.toString());
        response.setContentLengthLong(body.length());
        body.writeTo(reply.body());
    }
}
