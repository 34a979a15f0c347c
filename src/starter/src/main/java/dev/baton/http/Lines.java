package dev.baton.http;

import dev.baton.limit.Allowance;
import dev.baton.token.DaemonThreads;
import dev.baton.token.IssuerUnavailableException;
import dev.baton.token.OpaqueToken;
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
public final class Lines implements SmartLifecycle {
    static final String EXPIRED = "The token has expired.";
    private static final String REVOKED = "The token is no longer valid.";
    static final String UNCHECKED = "The token cannot be checked just now. Try again.";
    private static final Logger log = LoggerFactory.getLogger(Lines.class);

    // A write is also how a client that has gone is noticed.
    private static final Duration BEAT = Duration.ofSeconds(10);

    /** No method may block for long. */
    interface Line {
        void beat();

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

    private final Engine engine;
    private final SignIn signIn;
    private final SubscriptionLimits limits;
    private final Fanout fanout;
    private final Holdings holdings;
    private final Allowance unsent = new Allowance(Allowance.HEAP / 16);
    private final Map<Line, List<Future<?>>> open = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor timer = DaemonThreads.scheduler(1, "baton-connections");
    // Apart, since a team's validator may block.
    private final ScheduledThreadPoolExecutor tokenChecks = DaemonThreads.scheduler(4, "baton-token-checks");
    private volatile boolean running;

    public Lines(Engine engine, SignIn signIn, SubscriptionLimits limits) {
        this.signIn = signIn;
        this.engine = engine;
        this.limits = limits;
        this.holdings = new Holdings(limits);
        this.fanout = new Fanout(engine, limits.perCaller(), holdings, unsent.capacity());
    }

    public int size() {
        return open.size();
    }

    public int subscriptions() {
        return fanout.size();
    }

    /** The estimated bytes of connections, subscriptions and unsent messages. */
    public long bytes() {
        return holdings.used() + unsent.used();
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
        open.keySet().forEach(Line::shutDown);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // No line's future fails, and Spring bounds the wait.
    public void stop(Runnable stopped) {
        stop();
        CompletableFuture.allOf(open.keySet().stream().map(Line::idle).toArray(CompletableFuture<?>[]::new))
                .thenRun(stopped);
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Whether there is no room for another line that stays open. */
    boolean full() {
        return holdings.isFull();
    }

    Backlog backlog() {
        return new Backlog(
                limits.buffer().toBytes(), unsent, () -> engine.meters().refusal("too_slow"));
    }

    void add(Line line) {
        holdings.connected();
        open.put(
                line,
                new CopyOnWriteArrayList<>(List.of(timer.scheduleWithFixedDelay(
                        line::beat, BEAT.toMillis(), BEAT.toMillis(), TimeUnit.MILLISECONDS))));
        if (!running) {
            line.shutDown();
        }
    }

    /** Ends the connection once the client's token expires, is revoked, or fails the check that each heartbeat repeats. */
    void watchToken(Line line, Client client) {
        Instant expiry = client.expiry();
        if (expiry != null) {
            at(line, expiry, () -> line.signOut(EXPIRED));
        }
        Jwt token = client.token();
        if (token != null) {
            open.computeIfPresent(line, (same, tasks) -> {
                tasks.add(tokenChecks.scheduleWithFixedDelay(
                        () -> recheck(line, client), BEAT.toMillis(), BEAT.toMillis(), TimeUnit.MILLISECONDS));
                if (token instanceof OpaqueToken opaque) {
                    tasks.add(opaque.watch(() -> line.signOut(REVOKED), line::suspend));
                }
                return tasks;
            });
        }
    }

    /** Says whether the client's token still counts, and ends the connection if not. */
    boolean recheck(Line line, Client client) {
        try {
            signIn.recheck(client);
            return true;
        } catch (AuthenticationServiceException unknown) {
            if (!(unknown.getCause() instanceof IssuerUnavailableException)) {
                log.warn("A connection's token could not be checked: {}", String.valueOf(unknown.getCause()));
            }
            line.suspend();
        } catch (AuthenticationException refused) {
            line.signOut(client.expired() ? EXPIRED : REVOKED);
        }
        return false;
    }

    /** Runs a task at a time, unless the line has been removed by then. */
    void at(Line line, Instant time, Runnable task) {
        open.computeIfPresent(line, (same, tasks) -> {
            tasks.add(timer.schedule(task, time.toEpochMilli() - System.currentTimeMillis(), TimeUnit.MILLISECONDS));
            return tasks;
        });
    }

    void remove(Line line) {
        Optional.ofNullable(open.remove(line)).ifPresent(tasks -> {
            holdings.disconnected();
            tasks.forEach(task -> task.cancel(false));
        });
    }

    Engine engine() {
        return engine;
    }

    Fanout fanout() {
        return fanout;
    }

    SubscriptionLimits limits() {
        return limits;
    }
}
