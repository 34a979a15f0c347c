package dev.baton.internal.store;

import com.mongodb.MongoInterruptedException;
import com.mongodb.MongoTimeoutException;
import dev.baton.internal.value.Comparisons;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bson.BsonValue;

/**
 * Locks that queue one instance's transactions which write the same row. Without them the transactions would conflict
 * in MongoDB and race to retry, and some would never win. Correctness does not depend on this: other instances still
 * conflict in the database.
 */
final class RowLocks {
    private static final int QUEUES = 4096;

    private final Semaphore[] queues =
            Stream.generate(() -> new Semaphore(1, true)).limit(QUEUES).toArray(Semaphore[]::new);

    /** The locks that one transaction holds or wants, over all its attempts. */
    final class Holder {
        private final SortedSet<Integer> wanted = new TreeSet<>();
        private final Set<Integer> held = new HashSet<>();

        /**
         * Waits for the rows that earlier attempts asked for. It locks them in a fixed order, which rules out deadlock.
         */
        synchronized void await(long deadline) {
            for (int queue : wanted) {
                acquire(queues[queue], deadline);
                held.add(queue);
            }
        }

        /**
         * Locks rows. If one is taken the attempt ends, since waiting would only make the transaction's snapshot stale.
         */
        synchronized void take(String collection, List<BsonValue> ids) {
            List<Integer> needed = ids.stream()
                    .map(id -> Math.floorMod(Objects.hash(collection, Comparisons.canonical(id)), QUEUES))
                    .toList();
            wanted.addAll(needed);
            for (int queue : needed) {
                if (!held.contains(queue)) {
                    if (queues[queue].hasQueuedThreads() || !queues[queue].tryAcquire()) {
                        throw new ConflictException();
                    }
                    held.add(queue);
                }
            }
        }

        synchronized void release() {
            held.forEach(queue -> queues[queue].release());
            held.clear();
        }
    }

    static void acquire(Semaphore queue, long deadline) {
        try {
            if (!queue.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                throw new MongoTimeoutException("A write's time ran out while it waited for others");
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new MongoInterruptedException("Interrupted while waiting for other writes", stopped);
        }
    }
}
