package dev.baton.internal.transport.stream;

import dev.baton.error.ApiException;
import dev.baton.internal.limit.Admission.Permit;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.transport.ClientInfo;
import dev.baton.internal.transport.GraphqlJson;
import dev.baton.internal.transport.Operation;
import dev.baton.internal.transport.OperationExecutor;
import jakarta.websocket.CloseReason;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import tools.jackson.core.JacksonException;

/** One socket of the graphql-transport-ws protocol. Its messages are handled one after another. */
@SuppressWarnings("NullAway.Init") // The container calls onOpen first.
final class GraphqlSocket extends jakarta.websocket.Endpoint implements OpenConnections.Connection {
    private static final Logger log = LoggerFactory.getLogger(GraphqlSocket.class);
    private static final int MOST_UNANSWERED_PINGS = 6;
    private static final int LONGEST_INIT_WITHOUT_PERMIT = 16 << 10;
    private static final int BAD_MESSAGE = 4400;
    private static final int FORBIDDEN = 4403;
    private static final int TRY_AGAIN_LATER = CloseReason.CloseCodes.TRY_AGAIN_LATER.getCode();

    private final SocketUpgrader sockets;
    private final OperationExecutor executor;
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private final AtomicInteger unansweredPings = new AtomicInteger();
    private final MessageAssembler assembler;
    private volatile ClientInfo client;
    private SocketWriter writer;
    private volatile boolean initialized;
    private volatile boolean closed;
    private volatile boolean stopping;
    private volatile CompletableFuture<?> idle = CompletableFuture.completedFuture(null);

    GraphqlSocket(SocketUpgrader sockets, ClientInfo client) {
        this.sockets = sockets;
        this.executor = sockets.connections().executor();
        this.assembler =
                new MessageAssembler(sockets.unfinished(), () -> close(TRY_AGAIN_LATER, MessageAssembler.TOO_MANY));
        this.client = client;
    }

    @Override
    public void onOpen(Session session, EndpointConfig config) {
        OpenConnections connections = sockets.connections();
        writer = new SocketWriter(session, connections.queue());
        if (!SocketUpgrader.PROTOCOL.equals(session.getNegotiatedSubprotocol())) {
            close(4406, "Subprotocol not acceptable: use " + SocketUpgrader.PROTOCOL);
            return;
        }
        // In pieces, since for whole messages the container would give each socket a buffer of the largest.
        session.addMessageHandler(String.class, this::receive);
        connections.add(this);
        connections.at(this, Instant.now().plus(sockets.patience()), () -> {
            if (!initialized) {
                close(4408, "Connection initialisation timeout");
            }
        });
    }

    @Override
    public void onClose(Session session, CloseReason reason) {
        release();
        writer.abandon();
    }

    @Override
    public void onError(Session session, Throwable failure) {
        if (!(failure instanceof IOException)) {
            log.error("A socket failed", failure);
        }
        close(4500, "Something went wrong");
    }

    @Override
    public void heartbeat() {
        if (unansweredPings.incrementAndGet() > MOST_UNANSWERED_PINGS) {
            close(CloseReason.CloseCodes.GOING_AWAY.getCode(), "No message came for a minute, not even a pong.");
        } else if (initialized) {
            send("{\"type\":\"ping\"}");
        }
    }

    /** With this code a client connects again, and can bring a new token. */
    @Override
    public void signOut(String reason) {
        close(FORBIDDEN, reason);
    }

    @Override
    public void suspend() {
        close(TRY_AGAIN_LATER, OpenConnections.UNCHECKED);
    }

    @Override
    public void shutDown() {
        stopping = true;
        if (idle.isDone()) {
            closeIfStopping();
        }
    }

    @Override
    public CompletableFuture<?> idle() {
        return idle;
    }

    private void closeIfStopping() {
        if (stopping) {
            close(CloseReason.CloseCodes.GOING_AWAY.getCode(), "The server is stopping.");
        }
    }

    /** Runs the task unless the server is stopping. If it begins to meanwhile, the socket closes after the task. */
    private void uninterrupted(Runnable task) {
        CompletableFuture<?> done = new CompletableFuture<>();
        idle = done;
        try {
            if (!stopping) {
                task.run();
            }
        } finally {
            closeIfStopping();
            done.complete(null);
            // A shutdown that came between those two found the socket busy.
            closeIfStopping();
        }
    }

    private void receive(String piece, boolean last) {
        try {
            String text = assembler.take(piece, last);
            if (text != null && client.expired()) {
                signOut(OpenConnections.EXPIRED);
            } else if (text != null) {
                unansweredPings.set(0);
                handle(MessageHeader.of(text), text);
            }
        } catch (MessageAssembler.TooLongException tooLong) {
            close(CloseReason.CloseCodes.TOO_BIG.getCode(), String.valueOf(tooLong.getMessage()));
        } catch (JacksonException malformed) {
            close(BAD_MESSAGE, "The message is not valid JSON.");
        } catch (RetryLater busy) {
            executor.meters().refusal(busy.key());
            close(TRY_AGAIN_LATER, String.valueOf(busy.getMessage()));
        } catch (ApiException malformed) {
            close(BAD_MESSAGE, String.valueOf(malformed.getMessage()));
        }
    }

    private void handle(MessageHeader header, String text) {
        switch (header.type()) {
            case "connection_init" -> handleInit(text);
            case "subscribe" -> uninterrupted(() -> subscribe(header.requiredId(), text));
            case "complete" ->
                Optional.ofNullable(running.remove(header.requiredId())).ifPresent(Running::cancel);
            case "ping" -> send("{\"type\":\"pong\"}");
            case "pong" -> {}
            default -> close(BAD_MESSAGE, "Expected a message of " + SocketUpgrader.PROTOCOL + ", with its type.");
        }
    }

    private @Nullable Object payload(String message) {
        return GraphqlJson.READER.readValue(message, Map.class).get("payload");
    }

    private void handleInit(String text) {
        try (Permit permit = text.length() > LONGEST_INIT_WITHOUT_PERMIT
                ? sockets.admission().arrive(text.length())
                : null) {
            if (permit != null) {
                permit.start(text.length());
            }
            initialize(payload(text) instanceof Map<?, ?> payload ? payload : Map.of());
        }
    }

    private void initialize(Map<?, ?> payload) {
        if (initialized) {
            close(4429, "Too many initialisation requests");
            return;
        }
        String token = InitPayload.token(payload, client.token() != null);
        try {
            client = token == null ? client : sockets.authenticator().authenticate(client, token);
        } catch (AuthenticationServiceException outage) {
            suspend();
            return;
        } catch (AuthenticationException refused) {
            executor.meters().denial("bad_token", "");
            close(FORBIDDEN, String.valueOf(refused.getMessage()));
            return;
        }
        initialized = true;
        sockets.connections().watchToken(this, client);
        send("{\"type\":\"connection_ack\"}");
    }

    /** An operation that is turned away gets an error, and leaves the others on its socket alone. */
    private void subscribe(String id, String text) {
        if (!initialized || running.containsKey(id)) {
            close(initialized ? 4409 : 4401, initialized ? "Subscriber for " + id + " already exists" : "Unauthorized");
            return;
        }
        try (Permit permit = sockets.admission().arrive(text.length())) {
            permit.start(text.length());
            if (!sockets.connections().recheck(this, client)) {
                return;
            }
            Operation operation = Operation.of(payload(text));
            answer(id, run(operation, permit), List.of(operation, client.claims(), client.uri(), client.headers()));
        } catch (RetryLater busy) {
            answer(id, executor.refusal(busy), null);
        }
    }

    private void answer(String id, OperationExecutor.Outcome ran, @Nullable Object sameAs) {
        OperationExecutor.Outcome outcome = ran;
        int most = sockets.connections().limits().perConnection();
        if (outcome.events() != null && running.size() >= most) {
            outcome = executor.refusal(Fanout.tooMany(most, "connection"));
        }
        Running started = new Running(id);
        running.put(id, started);
        started.subscription.update(sockets.connections().fanout().open(client, outcome, sameAs, started)::run);
        if (closed) {
            release();
        }
    }

    private OperationExecutor.Outcome run(Operation operation, Permit permit) {
        SecurityContext security = SecurityContextHolder.createEmptyContext();
        security.setAuthentication(client.authentication());
        SecurityContextHolder.setContext(security);
        try {
            return executor.run(client.during(permit), operation, request -> {});
        } catch (RuntimeException failure) {
            return executor.refusal(failure);
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    private void send(String message) {
        if (!writer.send(message)) {
            release();
        }
    }

    private void close(int code, String reason) {
        release();
        writer.close(code, reason);
    }

    private void release() {
        closed = true;
        assembler.close();
        running.values().forEach(Running::cancel);
        running.clear();
        sockets.connections().remove(this);
    }

    private final class Running implements Fanout.Receiver {
        private final String id;
        private final String start;
        private final reactor.core.Disposable.Swap subscription = reactor.core.Disposables.swap();

        Running(String id) {
            this.id = id;
            this.start = "{\"id\":" + executor.line(id) + ",\"type\":";
        }

        @Override
        public void next(String result) {
            if (client.expired()) {
                signOut(OpenConnections.EXPIRED);
            } else if (!subscription.isDisposed()) {
                send(start + "\"next\",\"payload\":" + result + "}");
            }
        }

        @Override
        public void error(String errors) {
            if (running.remove(id, this)) {
                send(start + "\"error\",\"payload\":" + errors + "}");
            }
        }

        @Override
        public void complete() {
            if (running.remove(id, this)) {
                send(start + "\"complete\"}");
            }
        }

        void cancel() {
            subscription.dispose();
        }
    }
}
