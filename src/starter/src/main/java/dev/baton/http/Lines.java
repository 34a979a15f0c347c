package dev.baton.http;

import dev.baton.limit.Allowance;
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
import org.springframework.context.SmartLifecycle;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;

/** The open sockets and event streams. It keeps them alive, ends each when its token expires, and all at shutdown. */
public final class Lines implements SmartLifecycle {
    static final String EXPIRED = "The token has expired.";

    // A write is also how a client that has gone is noticed.
    private static final Duration BEAT = Duration.ofSeconds(10);

    /** No method may block for long. */
    interface Line {
        void beat();

        void expire();

        /** Ends it in a way after which a client connects again, but lets a query or mutation in hand be answered. */
        void shutDown();

        /** Completes, after {@link #shutDown}, once nothing runs that the server's own shutdown would not wait for. */
        default CompletableFuture<?> idle() {
            return CompletableFuture.completedFuture(null);
        }
    }

    private final Engine engine;
    private final SubscriptionLimits limits;
    private final Fanout fanout;
    private final Holdings holdings;
    private final Allowance unsent = new Allowance(Allowance.HEAP / 16);
    private final Map<Line, List<Future<?>>> open = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "baton-lines");
        thread.setDaemon(true);
        return thread;
    });
    private volatile boolean running;

    public Lines(Engine engine, SubscriptionLimits limits) {
        this.engine = engine;
        this.limits = limits;
        this.holdings = new Holdings(limits);
        this.fanout = new Fanout(engine, limits.perCaller(), holdings, unsent.capacity());
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(1, TimeUnit.MINUTES);
        timer.allowCoreThreadTimeOut(true);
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

    void expireWith(Line line, Client client) {
        Instant expiry = client.expiry();
        if (expiry != null) {
            at(line, expiry, line::expire);
        }
        if (client.authentication() instanceof AbstractOAuth2TokenAuthenticationToken<?> signedIn
                && signedIn.getToken() instanceof OpaqueToken opaque) {
            open.computeIfPresent(line, (same, tasks) -> {
                tasks.add(opaque.watch(line::expire));
                return tasks;
            });
        }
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
