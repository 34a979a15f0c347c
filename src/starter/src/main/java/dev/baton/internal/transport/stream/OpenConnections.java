package dev.baton.internal.transport.stream;

import dev.baton.internal.limit.ByteBudget;
import dev.baton.internal.limit.SubscriptionLimits;
import dev.baton.internal.security.TokenAuthenticator;
import dev.baton.internal.security.token.IssuerUnavailableException;
import dev.baton.internal.security.token.OpaqueToken;
import dev.baton.internal.thread.DaemonThreads;
import dev.baton.internal.transport.ClientInfo;
import dev.baton.internal.transport.OperationExecutor;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.jwt.Jwt;

/** The open sockets and event streams. It keeps them alive, ends each when its token no longer counts, and all at shutdown. */
public final class OpenConnections implements SmartLifecycle {
    static final String EXPIRED = "The token has expired.";
    private static final String REVOKED = "The token is no longer valid.";
    static final String UNCHECKED = "The token cannot be checked just now. Try again.";
    private static final Logger log = LoggerFactory.getLogger(OpenConnections.class);

    // A write is also how a client that has gone is noticed.
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);

    /** No method may block for long. */
    interface Connection {
        void heartbeat();

        /** Ends it because its token no longer counts. */
        void signOut(String reason);

        /** Ends it because nobody can say whether its token counts. A client should keep the token and try again. */
        void suspend();

        /** Ends it in a way after which a client connects again, but lets a query or mutation in hand be answered. */
        void shutDown();

        /** Completes, after {@link #shutDown}, once nothing runs that the server's own shutdown would not wait for. */
        default CompletableFuture<?> idle() {
            return CompletableFuture.completedFuture(null);
        }
    }

    private final OperationExecutor executor;
    private final TokenAuthenticator authenticator;
    private final SubscriptionLimits limits;
    private final Fanout fanout;
    private final SubscriptionMemory memory;
    private final ByteBudget unsent = new ByteBudget(ByteBudget.HEAP / 16);
    private final Map<Connection, List<Future<?>>> open = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor timer = DaemonThreads.scheduler(1, "baton-connections");
    // Apart, since a team's validator may block.
    private final ScheduledThreadPoolExecutor tokenChecks = DaemonThreads.scheduler(4, "baton-token-checks");
    private volatile boolean running;

    public OpenConnections(OperationExecutor executor, TokenAuthenticator authenticator, SubscriptionLimits limits) {
        this.authenticator = authenticator;
        this.executor = executor;
        this.limits = limits;
        this.memory = new SubscriptionMemory(limits);
        this.fanout = new Fanout(executor, limits.perCaller(), memory, unsent.capacity());
    }

    public int size() {
        return open.size();
    }

    public int subscriptions() {
        return fanout.size();
    }

    /** The estimated bytes of connections, subscriptions and unsent messages. */
    public long bytes() {
        return memory.used() + unsent.used();
    }

    /** Whether the messages that are waiting for slow clients leave no room for others. */
    public boolean congested() {
        return unsent.used() >= unsent.capacity();
    }

    @Override
    public void start() {
        running = true;
    }

    /** Runs before the server's graceful shutdown, which would otherwise wait for the streams. */
    @Override
    public void stop() {
        running = false;
        open.keySet().forEach(Connection::shutDown);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // No connection's future fails, and Spring bounds the wait.
    public void stop(Runnable stopped) {
        stop();
        CompletableFuture.allOf(open.keySet().stream().map(Connection::idle).toArray(CompletableFuture<?>[]::new))
                .thenRun(stopped);
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Whether there is no room for another connection that stays open. */
    public boolean full() {
        return memory.isFull();
    }

    SendQueue queue() {
        return new SendQueue(
                limits.buffer().toBytes(), unsent, () -> executor.meters().refusal("too_slow"));
    }

    void add(Connection connection) {
        memory.connected();
        open.put(
                connection,
                new CopyOnWriteArrayList<>(List.of(timer.scheduleWithFixedDelay(
                        connection::heartbeat, HEARTBEAT.toMillis(), HEARTBEAT.toMillis(), TimeUnit.MILLISECONDS))));
        if (!running) {
            connection.shutDown();
        }
    }

    /** Ends the connection once the client's token expires, is revoked, or fails the check that each heartbeat repeats. */
    void watchToken(Connection connection, ClientInfo client) {
        Instant expiry = client.expiry();
        if (expiry != null) {
            at(connection, expiry, () -> connection.signOut(EXPIRED));
        }
        Jwt token = client.token();
        if (token != null) {
            open.computeIfPresent(connection, (same, tasks) -> {
                tasks.add(tokenChecks.scheduleWithFixedDelay(
                        () -> recheck(connection, client),
                        HEARTBEAT.toMillis(),
                        HEARTBEAT.toMillis(),
                        TimeUnit.MILLISECONDS));
                if (token instanceof OpaqueToken opaque) {
                    tasks.add(opaque.watch(() -> connection.signOut(REVOKED), connection::suspend));
                }
                return tasks;
            });
        }
    }

    /** Says whether the client's token still counts, and ends the connection if not. */
    boolean recheck(Connection connection, ClientInfo client) {
        try {
            authenticator.recheck(client);
            return true;
        } catch (AuthenticationServiceException unknown) {
            if (!(unknown.getCause() instanceof IssuerUnavailableException)) {
                log.warn("A connection's token could not be checked: {}", String.valueOf(unknown.getCause()));
            }
            connection.suspend();
        } catch (AuthenticationException refused) {
            connection.signOut(client.expired() ? EXPIRED : REVOKED);
        }
        return false;
    }

    /** Runs a task at a time, unless the connection has been removed by then. */
    void at(Connection connection, Instant time, Runnable task) {
        open.computeIfPresent(connection, (same, tasks) -> {
            tasks.add(timer.schedule(task, time.toEpochMilli() - System.currentTimeMillis(), TimeUnit.MILLISECONDS));
            return tasks;
        });
    }

    void remove(Connection connection) {
        Optional.ofNullable(open.remove(connection)).ifPresent(tasks -> {
            memory.disconnected();
            tasks.forEach(task -> task.cancel(false));
        });
    }

    OperationExecutor executor() {
        return executor;
    }

    Fanout fanout() {
        return fanout;
    }

    SubscriptionLimits limits() {
        return limits;
    }
}
