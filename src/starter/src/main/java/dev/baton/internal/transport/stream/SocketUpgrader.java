package dev.baton.internal.transport.stream;

import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.limit.http.Refusals;
import dev.baton.internal.security.TokenAuthenticator;
import dev.baton.internal.transport.ClientInfo;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Extension;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * Opens WebSockets. Spring's handler takes a thread for each, and has no bound on what a slow one leaves unsent.
 *
 *
 * @param patience how long a client may take to send {@code connection_init}
 * @param unfinished what all sockets hold of messages that have not ended
 */
public record SocketUpgrader(
        OpenConnections connections,
        TokenAuthenticator authenticator,
        Admission admission,
        Duration patience,
        MessageAssembler.Budget unfinished) {
    static final String PROTOCOL = "graphql-transport-ws";

    public static boolean isHandshake(HttpServletRequest request) {
        return request.getMethod().equals("GET")
                && "websocket".equalsIgnoreCase(request.getHeader(HttpHeaders.UPGRADE));
    }

    public void upgrade(ServerRequest request, HttpServletResponse response) throws IOException {
        if (connections.full()) {
            RetryLater full = SubscriptionMemory.full();
            connections.executor().meters().refusal(full.key());
            Refusals.announce(full, response);
            return;
        }
        HttpServletRequest handshake = request.servletRequest();
        ClientInfo client = ClientInfo.of(request).detached();
        ServerEndpointConfig.Configurator configurator = new ServerEndpointConfig.Configurator() {
            @Override
            public <T> T getEndpointInstance(Class<T> type) {
                return type.cast(new GraphqlSocket(SocketUpgrader.this, client));
            }

            /** Compression would cost each socket some 300 KB. */
            @Override
            public List<Extension> getNegotiatedExtensions(List<Extension> installed, List<Extension> requested) {
                return List.of();
            }
        };
        ServerEndpointConfig config = ServerEndpointConfig.Builder.create(GraphqlSocket.class, "/")
                .subprotocols(List.of(PROTOCOL))
                .configurator(configurator)
                .build();
        ServerContainer container =
                (ServerContainer) handshake.getServletContext().getAttribute(ServerContainer.class.getName());
        try {
            container.upgradeHttpToWebSocket(handshake, response, config, Map.of());
        } catch (DeploymentException impossible) {
            throw new IllegalStateException("The endpoint is a plain one", impossible);
        }
    }
}
