package dev.baton.internal.limit.tomcat;

import dev.baton.internal.limit.ByteBudget;
import dev.baton.internal.limit.SlowClientSettings;
import dev.baton.internal.thread.DaemonThreads;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.coyote.Request;
import org.apache.tomcat.util.net.NioEndpoint;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps clients that send or read slowly, on any route, from using up the server's threads, memory and connections. It
 * adds a thread to the pool for each that waits for a client, and cuts off clients that are too slow or too many.
 */
final class SlowClientWatchdog {
    private static final Logger log = LoggerFactory.getLogger(SlowClientWatchdog.class);
    private static final long INTERVAL_MILLIS = 50;
    // Time in which the server itself stood still is not held against a client.
    private static final long LONGEST_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long STUCK_STREAM_MILLIS = 1000;
    // An eighth of the heap, at the 20 KB that the container keeps for a connection with no request.
    private static final long MOST_IDLE = ByteBudget.HEAP / (160 << 10);
    private static final int FEWEST_IDLE = 64;

    private final NioEndpoint endpoint;
    private final SlowClientSettings settings;
    private final BooleanSupplier congested;
    private final Runnable cutOff;
    private final Map<NioSocketWrapper, HttpExchange> exchanges = new ConcurrentHashMap<>();
    private @Nullable Future<?> running;
    private long lastCheck;
    private int addedThreads;

    SlowClientWatchdog(NioEndpoint endpoint, SlowClientSettings settings, BooleanSupplier congested, Runnable cutOff) {
        this.endpoint = endpoint;
        this.settings = settings;
        this.congested = congested;
        this.cutOff = cutOff;
    }

    synchronized void start() {
        lastCheck = System.nanoTime();
        running = DaemonThreads.scheduler(1, "baton-slow-clients")
                .scheduleWithFixedDelay(this::check, INTERVAL_MILLIS, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
    }

    synchronized void stop() {
        if (running != null) {
            running.cancel(false);
        }
    }

    HttpExchange begin(NioSocketWrapper socket, Request request) {
        HttpExchange exchange = exchanges.computeIfAbsent(socket, unused -> new HttpExchange(socket, request));
        exchange.onThread = true;
        return exchange;
    }

    /** A request whose headers are incomplete leaves its thread, but keeps its buffers and so is still watched. */
    void end(HttpExchange exchange, boolean headersIncomplete) {
        exchange.onThread = false;
        if (!headersIncomplete) {
            exchanges.remove(exchange.socket);
        }
    }

    private void check() {
        try {
            long now = System.nanoTime();
            checkRequests(Math.min(now - lastCheck, LONGEST_INTERVAL_NANOS));
            lastCheck = now;
            closeIdleConnections();
            if (congested.getAsBoolean()) {
                cutOffStuckStreams();
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            // A task that throws is never run again.
            log.error("Slow clients could not be checked", failure);
        }
    }

    private void checkRequests(long nanos) {
        exchanges.keySet().removeIf(NioSocketWrapper::isClosed);
        List<HttpExchange> waiting = new ArrayList<>();
        for (HttpExchange exchange : exchanges.values()) {
            if (exchange.waitsForClient()) {
                exchange.waited(nanos, settings.minRate().toBytes());
                if (exchange.behindNanos() > settings.grace().toNanos()) {
                    cutOff(exchange.socket);
                } else {
                    waiting.add(exchange);
                }
            }
        }
        int kept = Math.min(waiting.size(), settings.mostConnections());
        if (kept < waiting.size()) {
            waiting.sort(Comparator.comparingDouble(HttpExchange::bytesPerNano).reversed());
            waiting.subList(kept, waiting.size()).forEach(exchange -> cutOff(exchange.socket));
        }
        addThreads((int) waiting.stream()
                .limit(kept)
                .filter(exchange -> exchange.onThread)
                .count());
    }

    /** Makes the pool so much larger than it was configured. With virtual threads there is no pool. */
    private void addThreads(int count) {
        int more = count - addedThreads;
        Executor pool = endpoint.getExecutor();
        if (more != 0 && endpoint.getMaxThreads() > 0 && pool != null && !endpoint.getUseVirtualThreads()) {
            addedThreads = count;
            endpoint.setMaxThreads(endpoint.getMaxThreads() + more);
            // The pool starts a thread only for a new task, and not for those that are queued already.
            for (int i = 0; i < more; i++) {
                pool.execute(() -> {});
            }
        }
    }

    /** Closes those that have been silent longest, when they fill their share of the heap or leave no room for new ones. */
    private void closeIdleConnections() {
        long room = endpoint.getMaxConnections() < 0 ? Long.MAX_VALUE : endpoint.getMaxConnections() * 9L / 10;
        long open = endpoint.getConnectionCount();
        if (open <= Math.min(MOST_IDLE, room)) {
            return;
        }
        List<Map.Entry<NioSocketWrapper, Long>> idle = sockets()
                .filter(socket -> socket.getCurrentProcessor() == null
                        && socket.interestOpsHas(SelectionKey.OP_READ)
                        && !exchanges.containsKey(socket))
                .map(socket -> Map.entry(socket, Math.max(socket.getLastRead(), socket.getLastWrite())))
                .sorted(Map.Entry.comparingByValue())
                .toList();
        long excess = Math.min(idle.size() - FEWEST_IDLE, Math.max(idle.size() - MOST_IDLE, open - room));
        idle.stream().limit(Math.max(0, excess)).forEach(entry -> shutDown(entry.getKey()));
    }

    private void cutOffStuckStreams() {
        long since = System.currentTimeMillis() - STUCK_STREAM_MILLIS;
        sockets()
                .filter(socket -> socket.getCurrentProcessor() != null
                        && socket.interestOpsHas(SelectionKey.OP_WRITE)
                        && socket.getLastWrite() < since)
                .forEach(this::cutOff);
    }

    private Stream<NioSocketWrapper> sockets() {
        return endpoint.getConnections().stream().map(NioSocketWrapper.class::cast);
    }

    private void cutOff(NioSocketWrapper socket) {
        cutOff.run();
        shutDown(socket);
    }

    /** Tomcat then finds that the client has gone, and cleans up on its own thread. Closing would not wake that thread. */
    private static void shutDown(NioSocketWrapper socket) {
        SocketChannel channel = socket.getSocket().getIOChannel();
        try {
            if (channel != null && socket.interestOpsHas(SelectionKey.OP_WRITE)) {
                // Or else the kernel would go on offering the client what is unsent.
                channel.setOption(StandardSocketOptions.SO_LINGER, 0).shutdownOutput();
            } else if (channel != null) {
                channel.shutdownInput();
            }
        } catch (IOException closed) {
            log.trace("The connection had closed already", closed);
        }
    }
}
