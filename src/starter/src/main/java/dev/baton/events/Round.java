package dev.baton.events;

import dev.baton.access.Caller;
import dev.baton.data.Contexts;
import dev.baton.data.Request;
import dev.baton.limit.ReadMeter;
import dev.baton.store.Notice;
import dev.baton.store.Store;
import dev.baton.value.UnreadableValueException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one event to its subscribers. While the database is away it waits, as skipping a verdict would lose the event. */
final class Round {
    private static final Logger log = LoggerFactory.getLogger(Round.class);
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration FRESH = Duration.ofSeconds(1);
    private static final int PAUSE_MILLIS = 250;

    private Round() {}

    static void run(Contexts contexts, Notice notice, List<Subscriber> subscribers) throws InterruptedException {
        Deque<Subscriber> waiting = new ArrayDeque<>(subscribers);
        BsonDocument row = notice.row();
        long start = System.nanoTime();
        while (row != null && !waiting.isEmpty() && System.nanoTime() - start < PATIENCE.toNanos()) {
            if (!serve(contexts, row, waiting)) {
                Thread.sleep(PAUSE_MILLIS);
            }
        }
        waiting.forEach(Subscriber::missedEvents);
    }

    /** Serves subscribers for as long as their shared reads are fresh and small. It says whether the database answered. */
    private static boolean serve(Contexts contexts, BsonDocument row, Deque<Subscriber> waiting) {
        long start = System.nanoTime();
        ReadMeter meter = contexts.meter(null);
        Function<Caller, Request> requests =
                contexts.beginAll(waiting.stream().map(Subscriber::caller).toList(), meter);
        do {
            Subscriber subscriber = waiting.element();
            Request request = requests.apply(subscriber.caller());
            request.batcher().hold();
            try {
                Object value = subscriber.judge().apply(request, row);
                if (value != null) {
                    subscriber.tell().accept(request, value);
                }
            } catch (UnreadableValueException unreadable) {
                log.warn(
                        "An event in {} cannot be read, and is left out: {}",
                        subscriber.collection(),
                        unreadable.getMessage());
            } catch (RuntimeException failure) {
                if (Store.unavailable(failure)) {
                    // To the back, in case it is only this one's rule that is too slow.
                    waiting.add(waiting.remove());
                    return false;
                }
                subscriber.fail().accept(failure);
            } finally {
                request.batcher().drain();
            }
            waiting.remove();
        } while (!waiting.isEmpty() && System.nanoTime() - start < FRESH.toNanos() && !meter.halfUsed());
        return true;
    }
}
