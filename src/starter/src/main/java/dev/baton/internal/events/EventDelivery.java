package dev.baton.internal.events;

import dev.baton.access.Caller;
import dev.baton.internal.limit.ReadMeter;
import dev.baton.internal.request.Request;
import dev.baton.internal.request.Requests;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.feed.ChangeEvent;
import dev.baton.value.UnreadableValueException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers one event to its subscribers. While the database is down it waits, since a rule that cannot be checked would
 * lose the event.
 */
final class EventDelivery {
    private static final Logger log = LoggerFactory.getLogger(EventDelivery.class);
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration FRESH = Duration.ofSeconds(1);
    private static final int PAUSE_MILLIS = 250;

    private EventDelivery() {}

    static void run(Requests requests, ChangeEvent event, List<Subscriber> subscribers) throws InterruptedException {
        Deque<Subscriber> waiting = new ArrayDeque<>(subscribers);
        BsonDocument row = event.row();
        long start = System.nanoTime();
        while (row != null && !waiting.isEmpty() && System.nanoTime() - start < PATIENCE.toNanos()) {
            if (!serve(requests, row, waiting)) {
                Thread.sleep(PAUSE_MILLIS);
            }
        }
        waiting.forEach(Subscriber::missedEvents);
    }

    /** Serves subscribers for as long as their shared reads are fresh and small. It says whether the database answered. */
    private static boolean serve(Requests requests, BsonDocument row, Deque<Subscriber> waiting) {
        long start = System.nanoTime();
        ReadMeter meter = requests.meter(null);
        Function<Caller, Request> begun =
                requests.beginAll(waiting.stream().map(Subscriber::caller).toList(), meter);
        do {
            Subscriber subscriber = waiting.element();
            Request request = begun.apply(subscriber.caller());
            request.batcher().hold();
            try {
                Object value = subscriber.evaluate().apply(request, row);
                if (value != null) {
                    subscriber.send().accept(request, value);
                }
            } catch (UnreadableValueException unreadable) {
                log.warn(
                        "An event in {} cannot be read, and is left out: {}",
                        subscriber.collection(),
                        unreadable.getMessage());
            } catch (RuntimeException failure) {
                if (Store.unavailable(failure)) {
                    // Move it to the end of the queue, in case only this subscriber's rule is too slow.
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
