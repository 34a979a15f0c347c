package dev.baton.http;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.data.SessionCookie;
import dev.baton.error.ApiException;
import dev.baton.graphql.DeferRewriter;
import dev.baton.graphql.DeferredResults;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.core.JacksonException;

/** GraphQL over HTTP. Requests of other methods and media types are left to Spring's handler. */
public final class Endpoint {
    private static final List<MediaType> BODIES = List.of(
            MediaType.APPLICATION_JSON,
            new MediaType("application", "*+json"),
            new MediaType("application", "graphql"));

    private final Engine engine;
    private final Lines lines;
    private final TokenCookie cookie;

    public Endpoint(Engine engine, Lines lines, TokenCookie cookie) {
        this.engine = engine;
        this.lines = lines;
        this.cookie = cookie;
    }

    public RouterFunction<ServerResponse> route(String path, Sockets sockets) {
        return RouterFunctions.route()
                .POST(path, Endpoint::hasJson, request -> direct(request, this::answer))
                .GET(
                        path,
                        request -> direct(
                                request,
                                "websocket".equalsIgnoreCase(request.headers().firstHeader(HttpHeaders.UPGRADE))
                                        ? sockets::upgrade
                                        : this::answer))
                .build();
    }

    private interface Writer {
        void write(ServerRequest request, HttpServletResponse response) throws IOException;
    }

    private static ServerResponse direct(ServerRequest request, Writer writer) {
        return ServerResponse.ok().build((servletRequest, response) -> {
            writer.write(request, response);
            return null;
        });
    }

    private static boolean hasJson(ServerRequest request) {
        try {
            MediaType type = MediaType.parseMediaType(
                    Objects.requireNonNullElse(request.servletRequest().getContentType(), "text/plain"));
            return BODIES.stream().anyMatch(body -> body.includes(type));
        } catch (InvalidMediaTypeException malformed) {
            return false;
        }
    }

    private void answer(ServerRequest request, HttpServletResponse response) throws IOException {
        boolean get = request.servletRequest().getMethod().equals("GET");
        Accepted accepted;
        Operation operation;
        try {
            accepted = Accepted.of(request.headers().accept());
            operation = Operation.of(get ? parameters(request) : body(request.servletRequest()));
        } catch (ApiException | JacksonException | InvalidMediaTypeException wrong) {
            String cause = wrong instanceof JacksonException json
                    ? "The request is not valid JSON: " + json.getOriginalMessage()
                    : String.valueOf(wrong.getMessage());
            refuse(response, HttpStatus.BAD_REQUEST, cause);
            return;
        }
        Client client = Client.of(request);
        Engine.Outcome outcome = engine.run(
                client,
                operation,
                prepared -> prepare(prepared, accepted, get ? SessionCookie.NONE : cookie.of(response), get));
        outcome.headers().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        MediaType json = accepted.json();
        if (outcome.retry() != null) {
            turnAway(response, outcome);
        } else if (get && outcome.kind() == OperationDefinition.Operation.MUTATION) {
            response.setHeader(HttpHeaders.ALLOW, "POST");
            refuse(response, HttpStatus.METHOD_NOT_ALLOWED, "A mutation cannot be sent by GET. Use POST.");
        } else if (!accepted.events() && outcome.kind() == OperationDefinition.Operation.SUBSCRIPTION) {
            ApiException needsStream = new ApiException(
                    ErrorType.BAD_REQUEST, "A subscription needs a WebSocket, or Accept: text/event-stream.");
            write(
                    response,
                    Objects.requireNonNull(json),
                    engine.refusal(needsStream).result());
        } else if (DeferredResults.of(outcome.context()) != null) {
            new Parts(Objects.requireNonNull(accepted.parts()), outcome.context(), engine, response)
                    .write(outcome.result());
        } else if (json == null || outcome.events() != null) {
            stream(client, request.servletRequest(), response, outcome);
        } else {
            write(response, json, Parts.unmarked(outcome));
        }
    }

    private void stream(Client client, HttpServletRequest request, HttpServletResponse response, Engine.Outcome outcome)
            throws IOException {
        if (outcome.events() != null && lines.full()) {
            turnAway(response, engine.refusal(Holdings.full()));
        } else {
            new EventStream(lines, client, request, response).start(outcome);
        }
    }

    private void turnAway(HttpServletResponse response, Engine.Outcome outcome) throws IOException {
        Gate.announce(Objects.requireNonNull(outcome.retry()), response);
        write(response, MediaType.APPLICATION_JSON, outcome.result());
    }

    private static void prepare(WebGraphQlRequest request, Accepted accepted, SessionCookie cookie, boolean get) {
        Set<OperationDefinition.Operation> allowed = EnumSet.allOf(OperationDefinition.Operation.class);
        allowed.removeIf(kind -> kind == OperationDefinition.Operation.MUTATION
                ? get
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

    private @Nullable Object body(HttpServletRequest request) throws IOException {
        Charset charset = MediaType.parseMediaType(request.getContentType()).getCharset();
        return charset == null || charset.equals(StandardCharsets.UTF_8)
                ? engine.json().readValue(request.getInputStream(), Object.class)
                : engine.json().readValue(new InputStreamReader(request.getInputStream(), charset), Object.class);
    }

    private Map<String, @Nullable Object> parameters(ServerRequest request) {
        Map<String, @Nullable Object> parameters = new HashMap<>();
        request.params()
                .toSingleValueMap()
                .forEach((name, value) -> parameters.put(
                        name,
                        !name.equals("variables") && !name.equals("extensions")
                                ? value
                                : value.isBlank() ? null : engine.json().readValue(value, Object.class)));
        return parameters;
    }

    private void refuse(HttpServletResponse response, HttpStatus status, String message) throws IOException {
        response.setStatus(status.value());
        write(
                response,
                MediaType.APPLICATION_JSON,
                engine.refusal(new ApiException(ErrorType.BAD_REQUEST, message)).result());
    }

    private void write(HttpServletResponse response, MediaType type, ExecutionResult result) throws IOException {
        if (!result.isDataPresent() && type.equals(Accepted.GRAPHQL_RESPONSE)) {
            response.setStatus(HttpStatus.BAD_REQUEST.value());
        }
        JsonText body = engine.body(result.toSpecification());
        response.setContentType(type.toString());
        response.setContentLengthLong(body.length());
        body.writeTo(response.getOutputStream());
    }
}
