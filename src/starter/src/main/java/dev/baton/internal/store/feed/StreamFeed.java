package dev.baton.internal.store.feed;

import com.mongodb.MongoException;
import com.mongodb.ReadPreference;
import com.mongodb.client.ChangeStreamIterable;
import com.mongodb.client.MongoChangeStreamCursor;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.changestream.ChangeStreamDocument;
import com.mongodb.client.model.changestream.FullDocument;
import com.mongodb.client.model.changestream.FullDocumentBeforeChange;
import dev.baton.model.Action;
import java.io.Reader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonTimestamp;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everybody's writes, from one change stream on the database. */
public record StreamFeed(MongoDatabase database, Predicate<Throwable> unavailable) implements Feed {
    private static final Logger log = LoggerFactory.getLogger(StreamFeed.class);
    private static final Map<String, Action> ACTIONS =
            Map.of("insert", Action.CREATE, "update", Action.UPDATE, "replace", Action.UPDATE, "delete", Action.DELETE);

    // CursorNotFound, CursorKilled and Interrupted: the cursor is gone, but the history is not.
    private static final Set<Integer> CURSOR_GONE = Set.of(43, 237, 11601);
    private static final int SILENT_SECONDS = 10;
    private static final int PAUSE_MILLIS = 500;

    /** Drops the updates that touch only Baton's own fields. */
    private static final BsonDocument NOT_OURS = BsonDocument.parse("""
            {$match: {$expr: {$or: [
              {$ne: ['$operationType', 'update']},
              {$anyElementTrue: {$map: {
                input: {$concatArrays: [
                  {$map: {input: {$objectToArray: '$updateDescription.updatedFields'}, in: '$$this.k'}},
                  '$updateDescription.removedFields',
                  {$ifNull: ['$updateDescription.truncatedArrays.field', []]}]},
                in: {$ne: [{$indexOfBytes: ['$$this', '_baton']}, 0]}}}}]}}}
            """);

    /** Leaves one copy of the row, as an event with more could pass 16 MB. */
    private static final BsonDocument ONE_COPY = BsonDocument.parse("""
            {$set: {
              updateDescription: '$$REMOVE',
              fullDocumentBeforeChange:
                {$cond: [{$eq: ['$operationType', 'delete']}, '$fullDocumentBeforeChange', '$$REMOVE']}}}
            """);

    @Override
    public long now(Duration timeout) {
        return database.withTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
                .runCommand(new BsonDocument("ping", new BsonInt32(1)), BsonDocument.class)
                .getTimestamp("operationTime")
                .getValue();
    }

    @Override
    public Reader open(WatchedWrites watched, long after) {
        List<org.bson.conversions.Bson> wanted = new ArrayList<>();
        wanted.add(Filters.in("operationType", "dropDatabase", "invalidate"));
        watched.actions().forEach((collection, actions) -> {
            List<String> operations = new ArrayList<>(List.of("drop", "rename"));
            ACTIONS.keySet().stream()
                    .filter(name -> actions.contains(ACTIONS.get(name)))
                    .forEach(operations::add);
            wanted.add(Filters.and(Filters.eq("ns.coll", collection), Filters.in("operationType", operations)));
            wanted.add(Filters.eq("to.coll", collection));
        });
        return new Resuming(database, List.of(Aggregates.match(Filters.or(wanted)), NOT_OURS, ONE_COPY), after);
    }

    /** The driver resumes a stream once. This goes on trying for as long as the database is away. */
    private final class Resuming implements Reader {
        private final MongoDatabase database;
        private final List<org.bson.conversions.Bson> pipeline;
        private final long after;
        private @Nullable MongoChangeStreamCursor<ChangeStreamDocument<BsonDocument>> cursor;
        private @Nullable BsonDocument token;
        private boolean isOutage;

        Resuming(MongoDatabase database, List<org.bson.conversions.Bson> pipeline, long after) {
            this.database =
                    database.withTimeout(SILENT_SECONDS, TimeUnit.SECONDS).withReadPreference(ReadPreference.primary());
            this.pipeline = pipeline;
            this.after = after;
        }

        @Override
        public @Nullable ChangeEvent next() throws InterruptedException {
            try {
                MongoChangeStreamCursor<ChangeStreamDocument<BsonDocument>> open = cursor == null ? watch() : cursor;
                cursor = open;
                ChangeStreamDocument<BsonDocument> change = open.tryNext();
                BsonDocument reached = open.getResumeToken();
                token = reached == null ? token : reached;
                isOutage = false;
                return change == null ? null : event(change);
            } catch (MongoException failure) {
                if (!unavailable.test(failure)
                        && !failure.hasErrorLabel("ResumableChangeStreamError")
                        && !CURSOR_GONE.contains(failure.getCode())) {
                    throw failure;
                }
                if (!isOutage) {
                    log.warn("The change stream broke off, and will be resumed: {}", failure.toString());
                }
                isOutage = true;
                close();
                Thread.sleep(PAUSE_MILLIS);
                return null;
            }
        }

        @Override
        public void close() {
            try {
                if (cursor != null) {
                    cursor.close();
                }
            } catch (MongoException | IllegalStateException unreachable) {
                // The server drops a cursor that nobody reads.
            }
            cursor = null;
        }

        private MongoChangeStreamCursor<ChangeStreamDocument<BsonDocument>> watch() {
            ChangeStreamIterable<BsonDocument> changes = database.watch(pipeline, BsonDocument.class)
                    .fullDocument(FullDocument.WHEN_AVAILABLE)
                    .fullDocumentBeforeChange(FullDocumentBeforeChange.WHEN_AVAILABLE)
                    .maxAwaitTime(1, TimeUnit.SECONDS);
            return (token == null
                            ? changes.startAtOperationTime(new BsonTimestamp(after + 1))
                            : changes.resumeAfter(token))
                    .cursor();
        }

        private static ChangeEvent event(ChangeStreamDocument<BsonDocument> change) {
            Action action = ACTIONS.get(change.getOperationTypeString());
            if (action == null) {
                throw new IllegalStateException("The change stream met a " + change.getOperationTypeString());
            }
            return new ChangeEvent(
                    Objects.requireNonNull(change.getClusterTime()).getValue(),
                    Objects.requireNonNull(change.getNamespace()).getCollectionName(),
                    action,
                    action == Action.DELETE ? change.getFullDocumentBeforeChange() : change.getFullDocument());
        }
    }
}
