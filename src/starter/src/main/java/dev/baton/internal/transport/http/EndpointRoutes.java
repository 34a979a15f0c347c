package dev.baton.internal.transport.http;

import dev.baton.internal.limit.http.AdmissionFilter;
import dev.baton.internal.limit.http.Refusals;
import dev.baton.internal.transport.stream.SocketUpgrader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** Sends every request for the endpoint's path to one of Baton's transports, so that none reaches Spring's own. */
public record EndpointRoutes(HttpTransport endpoint, SocketUpgrader sockets, Refusals refusals) {
    private static final List<MediaType> BODIES = List.of(
            MediaType.APPLICATION_JSON,
            new MediaType("application", "*+json"),
            new MediaType("application", "graphql"));

    private interface Handler {
        void handle(ServerRequest request, HttpServletResponse response) throws IOException;
    }

    /**
     * @param socketPath a further path for sockets, if the application names one
     * @param moreMethods the methods that the application allows beside {@code GET} and {@code POST}, such as {@code QUERY}
     */
    public RouterFunction<ServerResponse> of(String path, @Nullable String socketPath, Set<String> moreMethods) {
        Set<String> methods = new TreeSet<>(moreMethods);
        methods.addAll(List.of("GET", "POST"));
        RouterFunctions.Builder routes = RouterFunctions.route()
                .route(
                        RequestPredicates.path(path),
                        request -> direct(request, (same, response) -> dispatch(request, response, methods)));
        if (socketPath != null) {
            routes.GET(
                    socketPath,
                    request -> SocketUpgrader.isHandshake(request.servletRequest()),
                    request -> direct(request, sockets::upgrade));
        }
        return routes.build();
    }

    /** What is refused here does not run, so it gives up its permit before it writes. */
    private void dispatch(ServerRequest request, HttpServletResponse response, Set<String> methods) throws IOException {
        HttpServletRequest servlet = request.servletRequest();
        String method = servlet.getMethod();
        if (SocketUpgrader.isHandshake(servlet)) {
            sockets.upgrade(request, response);
        } else if (!methods.contains(method)) {
            response.setHeader(HttpHeaders.ALLOW, String.join(", ", methods));
            if (!method.equals("OPTIONS")) {
                AdmissionFilter.leave(servlet);
                refusals.badRequest(
                        HttpStatus.METHOD_NOT_ALLOWED, "Expected one of the methods " + methods + ".", response);
            }
        } else if (method.equals("GET") || hasJson(servlet)) {
            endpoint.answer(request, response);
        } else {
            response.setHeader(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON_VALUE);
            AdmissionFilter.leave(servlet);
            refusals.badRequest(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Expected a body of the type application/json.", response);
        }
    }

    private static ServerResponse direct(ServerRequest request, Handler handler) {
        return ServerResponse.ok().build((servletRequest, response) -> {
            handler.handle(request, response);
            return null;
        });
    }

    private static boolean hasJson(HttpServletRequest request) {
        try {
            MediaType type =
                    MediaType.parseMediaType(Objects.requireNonNullElse(request.getContentType(), "text/plain"));
            return BODIES.stream().anyMatch(body -> body.includes(type));
        } catch (InvalidMediaTypeException malformed) {
            return false;
        }
    }
}
