package dev.baton.internal.store.setup;

import com.mongodb.MongoCommandException;
import com.mongodb.client.model.Filters;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.feed.WatchedWrites;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.model.Action;
import java.util.List;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Manages MongoDB's pre- and post-images, against which rules are checked for the events of updates and deletes. */
public record PreAndPostImages(Store store) {
    private static final String OPTION = "changeStreamPreAndPostImages";
    private static final Logger log = LoggerFactory.getLogger(PreAndPostImages.class);

    /**
     * With {@code enable}, turns them on for the collections that need them. Queries work without them, so a lack is
     * only logged.
     */
    public void ensure(WatchedWrites watched, boolean enable) {
        for (String name : watched.actions().keySet()) {
            if (!watched.has(name, Action.UPDATE) && !watched.has(name, Action.DELETE)) {
                continue;
            }
            try {
                if (kept(name)) {
                    continue;
                }
                if (enable) {
                    keep(name);
                } else {
                    warn(name, "baton.indexes is not create");
                }
            } catch (MongoCommandException refused) {
                warn(name, refused.getErrorMessage());
            }
        }
    }

    private boolean kept(String collection) {
        BsonDocument found = store.database()
                .listCollections(BsonDocument.class)
                .filter(Filters.eq("name", collection))
                .first();
        return found != null
                && DocumentPaths.at(found, List.of("options", OPTION, "enabled"))
                        .equals(BsonBoolean.TRUE);
    }

    private void keep(String collection) {
        try {
            store.database()
                    .runCommand(new BsonDocument("collMod", new BsonString(collection))
                            .append(OPTION, new BsonDocument("enabled", BsonBoolean.TRUE)));
        } catch (MongoCommandException refused) {
            // Another instance may have done it meanwhile, and gone on to build an index there.
            if (!kept(collection)) {
                throw refused;
            }
        }
    }

    private static void warn(String collection, String why) {
        log.warn(
                "{} is off for {} ({}). Until it is on, an update or delete there tells its subscribers to refetch.",
                OPTION,
                collection,
                why);
    }
}
