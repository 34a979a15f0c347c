package dev.baton.store;

import com.mongodb.MongoInterruptedException;
import com.mongodb.MongoTimeoutException;
import dev.baton.value.Comparisons;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bson.BsonValue;

/**
 * Queues one instance's transactions that write the same row. Left to MongoDB they would conflict and race to retry,
 * and some would never win. Correctness does not depend on this: other instances still conflict in the database.
 */
final class Turns {
    private static final int QUEUES = 4096;

    private final Semaphore[] queues =
            Stream.generate(() -> new Semaphore(1, true)).limit(QUEUES).toArray(Semaphore[]::new);

    /** The turns of one piece of work, over all its attempts. */
    final class Ticket {
        private final SortedSet<Integer> wanted = new TreeSet<>();
        private final Set<Integer> held = new HashSet<>();

        /** Waits, in one order and so without deadlock, for the rows that earlier attempts asked for. */
        synchronized void await(long deadline) {
            for (int queue : wanted) {
                acquire(queues[queue], deadline);
                held.add(queue);
            }
        }

        /** Takes a row's turn. If it is not free, waiting would only make the snapshot stale, so the attempt ends. */
        synchronized void take(String collection, BsonValue id) {
            int queue = Math.floorMod(Objects.hash(collection, Comparisons.canonical(id)), QUEUES);
            wanted.add(queue);
            if (!held.contains(queue)) {
                if (queues[queue].hasQueuedThreads() || !queues[queue].tryAcquire()) {
                    throw new ConflictException();
                }
                held.add(queue);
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
