package dev.baton.codegen.contract;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import tools.jackson.databind.node.ObjectNode;

/** A proxy that injects a fault into a real server's requests or answers. */
final class TamperingProxy implements AutoCloseable {
    /** Every run starts from the same rows, so until its first write a server's answers can be used again. */
    private static final Map<List<Object>, Reply> ANSWERS = new ConcurrentHashMap<>();

    private final App app;
    private final Target target;
    private final HttpServer server;
    private volatile boolean written;

    record Reply(int status, String body) {}

    /** A request on its way, which a fault may change before it forwards it. */
    final class Call {
        final ObjectNode request;
        String authorization;

        Call(ObjectNode request, String authorization) {
            this.request = request;
            this.authorization = authorization;
        }

        String query() {
            return request.get("query").asString();
        }

        ObjectNode variables() {
            return request.withObjectProperty("variables");
        }

        Call asFirstPersona() {
            authorization = "Bearer " + app.token(target.personas.get(0));
            return this;
        }

        Reply forward() {
            written |= query().startsWith("mutation");
            Supplier<Reply> fresh = () -> post("/graphql", request.toString(), authorization);
            return written
                    ? fresh.get()
                    : ANSWERS.computeIfAbsent(
                            List.of(target, request.toString(), String.valueOf(authorization)), key -> fresh.get());
        }

        /** Forwards it, and changes the answer. */
        Reply answer(Consumer<ObjectNode> change) {
            Reply reply = forward();
            if (!(Json.parse(reply.body()) instanceof ObjectNode body)) {
                return reply;
            }
            change.accept(body);
            return new Reply(reply.status(), body.toString());
        }
    }

    TamperingProxy(Target target, Function<Call, Reply> fault) throws IOException {
        this.target = target;
        app = target.reset(Database.EMBEDDED);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext(
                "/graphql",
                exchange -> send(
                        exchange,
                        fault.apply(new Call(
                                (ObjectNode) Json.parse(text(exchange)),
                                exchange.getRequestHeaders().getFirst("Authorization")))));
        server.createContext(
                "/dev/token",
                exchange -> send(
                        exchange,
                        new Reply(
                                200,
                                Json.object()
                                        .put("access_token", app.token(text(exchange)))
                                        .toString())));
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    boolean sawMutation() {
        return written;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private Reply post(String path, String body, String authorization) {
        HttpResponse<String> response = (authorization == null
                        ? app.post(path, body)
                        : app.post(path, body, "Authorization", authorization))
                .http();
        return new Reply(response.statusCode(), response.body());
    }

    private static String text(HttpExchange exchange) throws IOException {
        return new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    }

    private static void send(HttpExchange exchange, Reply reply) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().getBytes(StandardCharsets.UTF_8));
        }
    }
}
