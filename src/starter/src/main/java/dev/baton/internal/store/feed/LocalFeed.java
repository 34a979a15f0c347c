package dev.baton.internal.store.feed;

import dev.baton.model.Action;
import java.io.Reader;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** This instance's own writes, for a database without change streams. */
public final class LocalFeed implements Feed {
    private static final int MOST_WAITING = 10_000;

    private final List<Waiting> readers = new CopyOnWriteArrayList<>();
    private long position;

    @Override
    public synchronized long now(Duration timeout) {
        return position;
    }

    @Override
    public Reader open(WatchedWrites watched, long after) {
        Waiting reader = new Waiting(watched);
        readers.add(reader);
        return reader;
    }

    public boolean wants(String collection, Action action) {
        return readers.stream().anyMatch(reader -> reader.watched.has(collection, action));
    }

    public synchronized void publish(String collection, Action action, BsonDocument row) {
        position++;
        for (Waiting reader : readers) {
            if (reader.watched.has(collection, action)
                    && !reader.notices.offer(new ChangeEvent(position, collection, action, row.clone()))) {
                reader.overflowed = true;
            }
        }
    }

    private final class Waiting implements Reader {
        private final WatchedWrites watched;
        private final BlockingQueue<ChangeEvent> notices = new LinkedBlockingQueue<>(MOST_WAITING);
        private volatile boolean overflowed;

        Waiting(WatchedWrites watched) {
            this.watched = watched;
        }

        @Override
        public @Nullable ChangeEvent next() throws InterruptedException {
            if (overflowed) {
                throw new IllegalStateException("More than " + MOST_WAITING + " events were waiting to be sent");
            }
            return notices.poll(1, TimeUnit.SECONDS);
        }

        @Override
        public void close() {
            readers.remove(this);
        }
    }
}
