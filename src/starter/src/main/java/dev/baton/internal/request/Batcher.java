package dev.baton.internal.request;

import dev.baton.internal.observe.OperationTrace;
import graphql.GraphQLContext;
import io.micrometer.context.ContextSnapshot;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one request's loads and runs those of a kind together. Unlike a DataLoader's, a load may follow from
 * another at any depth, or come from any thread.
 *
 * <p>Normally the request's own thread {@linkplain #drain() drains} the queue. A load made while no thread will, or
 * while those that would are waiting (a team's code may wait for the very load that it made), is run by a helper.
 */
public final class Batcher {
    private static final Executor HELPERS =
            CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS, Executors.newCachedThreadPool(task -> {
                Thread thread = new Thread(task, "baton-loads");
                thread.setDaemon(true);
                return thread;
            }));

    private final Map<Object, Batch<?, ?>> queue = new LinkedHashMap<>();
    private final Map<Object, Batch<?, ?>> late = new LinkedHashMap<>();
    private final Set<Thread> drainers = new HashSet<>();
    private final @Nullable OperationTrace trace = OperationTrace.current();
    private volatile @Nullable GraphQLContext operation;
    private boolean watched;

    /**
     * Queues a load. Loads with equal {@code kind} must have equivalent {@code fetch} functions; each gets distinct
     * keys and answers them in order.
     */
    public <K, V extends @Nullable Object> CompletableFuture<V> load(
            Object kind, K key, Function<List<K>, CompletionStage<List<V>>> fetch) {
        return add(queue, kind, key, fetch);
    }

    /** Runs an action once, after the loads that are queued by then, however often it is asked for meanwhile. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action itself.
    public void last(Object kind, Runnable action) {
        loadLast(kind, kind, keys -> {
            action.run();
            return CompletableFuture.completedFuture(keys);
        });
    }

    /** Queues a load to run after all others, which may lead to more of its kind. */
    <K, V extends @Nullable Object> CompletableFuture<V> loadLast(
            Object kind, K key, Function<List<K>, CompletionStage<List<V>>> fetch) {
        return add(late, kind, key, fetch);
    }

    @SuppressWarnings("unchecked")
    private synchronized <K, V extends @Nullable Object> CompletableFuture<V> add(
            Map<Object, Batch<?, ?>> batches, Object kind, K key, Function<List<K>, CompletionStage<List<V>>> fetch) {
        Batch<K, V> batch =
                (Batch<K, V>) batches.computeIfAbsent(kind, unused -> new Batch<>(fetch, new LinkedHashMap<>()));
        if (!drainers.contains(Thread.currentThread())) {
            watch();
        }
        return batch.waiting().computeIfAbsent(key, unused -> new CompletableFuture<>());
    }

    /** Registers this thread as one that will call {@link #drain()}. */
    public synchronized void hold() {
        drainers.add(Thread.currentThread());
    }

    /** Runs batches, oldest first, until none is left. */
    public void drain() {
        Batch<?, ?> batch = next();
        GraphQLContext context = batch == null ? null : operation;
        try (ContextSnapshot.Scope unused = context == null ? null : ThreadLocals.restore(context)) {
            for (; batch != null; batch = next()) {
                batch.run();
            }
        }
    }

    /** Has batches, and what waits for them, run with this operation's thread-locals on any thread. */
    public void within(GraphQLContext context) {
        operation = context;
    }

    /** An empty queue for the same operation. */
    Batcher sibling() {
        Batcher sibling = new Batcher();
        sibling.operation = operation;
        return sibling;
    }

    /** Has a helper look at the queue shortly, and again until it is empty. */
    public synchronized void watch() {
        if (!watched) {
            watched = true;
            HELPERS.execute(() -> {
                if (stalled()) {
                    OperationTrace.follow(trace, this::drain);
                }
            });
        }
    }

    private synchronized boolean stalled() {
        watched = false;
        if (queue.isEmpty() && late.isEmpty()) {
            return false;
        }
        boolean stalled = drainers.stream()
                .map(Thread::getState)
                .allMatch(state -> state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING);
        // Keep watching even if the helper takes over, since it may block too.
        watch();
        if (stalled) {
            hold();
        }
        return stalled;
    }

    private synchronized @Nullable Batch<?, ?> next() {
        Iterator<Batch<?, ?>> batches =
                (queue.isEmpty() ? late : queue).values().iterator();
        if (!batches.hasNext()) {
            drainers.remove(Thread.currentThread());
            return null;
        }
        Batch<?, ?> batch = batches.next();
        batches.remove();
        return batch;
    }

    private record Batch<K, V extends @Nullable Object>(
            Function<List<K>, CompletionStage<List<V>>> fetch, Map<K, CompletableFuture<V>> waiting) {
        @SuppressWarnings("FutureReturnValueIgnored") // Every outcome reaches the waiting futures.
        void run() {
            CompletableFuture.completedFuture(List.copyOf(waiting.keySet()))
                    .thenCompose(fetch)
                    .thenAccept(values -> {
                        Iterator<V> next = values.iterator();
                        waiting.values().forEach(future -> future.complete(next.next()));
                    })
                    .exceptionally(failure -> {
                        waiting.values().forEach(future -> future.completeExceptionally(failure));
                        return null;
                    });
        }
    }
}
