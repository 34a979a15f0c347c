package dev.baton.internal.write;

import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.store.feed.CustomEvents;
import dev.baton.internal.value.Comparisons;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finishes cascades that were too large for one transaction. Each job in {@code _batonJobs} names rows that are gone,
 * and is removed once nothing refers to them. Any instance may take any job, and taking one twice does no harm.
 */
public final class CascadeWorker implements AutoCloseable {
    public static final String JOBS = "_batonJobs";

    private static final Logger log = LoggerFactory.getLogger(CascadeWorker.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final BsonInt32 FORMAT = new BsonInt32(1);

    private final Model model;
    private final Store store;
    private final Cascade cascade;
    private final int batch;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread daemon = new Thread(task, "baton-sweeper");
        daemon.setDaemon(true);
        return daemon;
    });

    CascadeWorker(Model model, Store store, Cascade cascade, int batch) {
        this.model = model;
        this.store = store;
        this.cascade = cascade;
        this.batch = batch;
    }

    /** Looks for jobs now, and every minute for those that another instance left or that failed. */
    @SuppressWarnings("FutureReturnValueIgnored") // A sweep logs its own failure.
    public void start() {
        thread.scheduleWithFixedDelay(this::sweep, 0, 1, TimeUnit.MINUTES);
    }

    /** Stops after the current batch. The thread is not interrupted, which would cut that batch short. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            if (!thread.awaitTermination(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                log.warn("Stopping in the middle of a sweep, which the next start resumes");
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Leaves a job, to be started once the transaction commits. */
    void enqueue(Transaction transaction, Cascade.DeletedRows deleted) {
        record(transaction, deleted);
        transaction.afterCommit(() -> {
            if (!thread.isShutdown()) {
                thread.execute(this::sweep);
            }
        });
    }

    /**
     * Those of the ids, in canonical form, that a deleted row had whose dependents remain. A new row with one would
     * inherit them, and lose its own.
     */
    static Set<BsonValue> pending(Session session, ObjectType type, List<BsonValue> ids) {
        if (ids.isEmpty()) {
            return Set.of();
        }
        BsonDocument filter = new BsonDocument("collection", new BsonString(type.collection()))
                .append("ids", new BsonDocument("$in", new BsonArray(ids)));
        Set<BsonValue> wanted = ids.stream().map(Comparisons::canonical).collect(Collectors.toSet());
        return session
                .read(JOBS, Slice.of(Criteria.of(filter), Integer.MAX_VALUE).only("ids"))
                .stream()
                .flatMap(job -> job.getArray("ids").stream())
                .map(Comparisons::canonical)
                .filter(wanted::contains)
                .collect(Collectors.toSet());
    }

    private static void record(Transaction transaction, Cascade.DeletedRows deleted) {
        transaction.insert(
                JOBS,
                new BsonDocument("_id", new BsonObjectId())
                        .append("v", FORMAT)
                        .append("collection", new BsonString(deleted.type().collection()))
                        .append("ids", new BsonArray(deleted.ids())));
    }

    private void sweep() {
        try {
            int most = batch;
            while (!thread.isShutdown() && !newest(store.open(PATIENCE)).isEmpty()) {
                most = attempt(most);
            }
            store.expire(Idempotency.INDEX);
            store.expire(CustomEvents.INDEX);
        } catch (RuntimeException failure) {
            log.warn("A sweep of deleted rows' dependents failed, and will be tried again: {}", failure.toString());
        }
    }

    /** Sweeps a batch, and gives the size of the next. Large rows can outgrow MongoDB's cache or a transaction's time. */
    private int attempt(int most) {
        try {
            store.transactions().run(PATIENCE, transaction -> step(transaction, most));
            return most;
        } catch (RuntimeException failure) {
            if (most == 1) {
                throw failure;
            }
            log.warn("A sweep of up to {} rows failed, so fewer are tried: {}", most, failure.toString());
            return Math.max(1, most / 4);
        }
    }

    private @Nullable Void step(Transaction transaction, int most) {
        for (BsonDocument job : newest(transaction.session())) {
            String collection = job.getString("collection").getValue();
            ObjectType type = model.storedTypes().stream()
                    .filter(each -> each.collection().equals(collection))
                    .findFirst()
                    .orElseThrow();
            if (cascade.step(
                            transaction,
                            new Cascade.DeletedRows(type, job.getArray("ids")),
                            most,
                            next -> record(transaction, next))
                    == 0) {
                transaction.delete(JOBS, List.of(job));
            }
        }
        return null;
    }

    /**
     * Taking the newest job first works depth first, which keeps the jobs few. Jobs of other schemas or formats are
     * left alone.
     */
    private List<BsonDocument> newest(Session session) {
        BsonArray collections = new BsonArray(model.storedTypes().stream()
                .map(type -> new BsonString(type.collection()))
                .toList());
        Criteria ours =
                Criteria.of(new BsonDocument("v", FORMAT).append("collection", new BsonDocument("$in", collections)));
        return session.read(JOBS, new Slice(ours, new BsonDocument("_id", new BsonInt32(-1)), 1, null, null));
    }
}
