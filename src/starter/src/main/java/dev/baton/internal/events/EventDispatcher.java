package dev.baton.internal.events;

import dev.baton.internal.request.Requests;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.feed.ChangeEvent;
import dev.baton.internal.store.feed.Feed;
import dev.baton.internal.store.feed.WatchedWrites;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An instance's subscribers, and the one thread that reads the feed for them. With no subscriber, nothing runs. */
public final class EventDispatcher implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(EventDispatcher.class);

    private final Store store;
    private final WatchedWrites watched;
    private final Requests requests;
    private final Duration timeout;
    private final Set<Entry> entries = new LinkedHashSet<>();
    private @Nullable Thread reading;
    private volatile boolean closed;

    /** Equal only to itself. */
    private static final class Entry {
        final Subscriber subscriber;
        final long since;

        Entry(Subscriber subscriber, long since) {
            this.subscriber = subscriber;
            this.since = since;
        }
    }

    public EventDispatcher(Store store, WatchedWrites watched, Requests requests, Duration timeout) {
        this.store = store;
        this.watched = watched;
        this.requests = requests;
        this.timeout = timeout;
    }

    /** Sends the subscriber every write that commits from now on. Running the result unsubscribes. */
    public Runnable add(Subscriber subscriber) {
        Feed feed = store.feed(timeout);
        Entry entry = new Entry(subscriber, feed.now(timeout));
        synchronized (this) {
            entries.add(entry);
            if (reading == null) {
                Feed.Reader reader = feed.open(watched, entry.since);
                reading = new Thread(() -> read(reader), "baton-events");
                reading.setDaemon(true);
                reading.start();
            }
        }
        return () -> remove(entry);
    }

    public synchronized int size() {
        return entries.size();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (reading != null) {
            reading.interrupt();
        }
    }

    private synchronized void remove(Entry entry) {
        entries.remove(entry);
    }

    private void read(Feed.Reader reader) {
        try (reader) {
            while (wanted()) {
                ChangeEvent event = reader.next();
                if (event != null) {
                    EventDelivery.run(requests, event, concerned(event));
                }
            }
        } catch (InterruptedException | RuntimeException | Error failure) {
            if (!closed) {
                log.error("Events were missed, so every subscriber is told to refetch", failure);
            }
            removeAll().forEach(entry -> entry.subscriber.missedEvents());
        }
    }

    private synchronized boolean wanted() {
        if (closed || entries.isEmpty()) {
            reading = null;
        }
        return reading != null;
    }

    private synchronized List<Subscriber> concerned(ChangeEvent event) {
        return entries.stream()
                .filter(entry ->
                        Long.compareUnsigned(event.position(), entry.since) > 0 && entry.subscriber.concerns(event))
                .map(entry -> entry.subscriber)
                .toList();
    }

    /**
     * Removes all subscribers. The next one starts a new reader at the current position, so lost history is not
     * requested again.
     */
    private synchronized List<Entry> removeAll() {
        if (!Thread.currentThread().equals(reading)) {
            return List.of();
        }
        List<Entry> all = List.copyOf(entries);
        entries.clear();
        reading = null;
        return all;
    }
}
