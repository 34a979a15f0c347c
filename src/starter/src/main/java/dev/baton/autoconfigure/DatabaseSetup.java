package dev.baton.autoconfigure;

import dev.baton.internal.error.SetupException;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Failures;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.feed.CustomEvents;
import dev.baton.internal.store.feed.WatchedWrites;
import dev.baton.internal.store.index.IndexPlan;
import dev.baton.internal.store.index.IndexSpec;
import dev.baton.internal.store.setup.Catalog;
import dev.baton.internal.store.setup.Indexes;
import dev.baton.internal.store.setup.PreAndPostImages;
import dev.baton.internal.store.setup.Seeding;
import dev.baton.internal.write.CascadeWorker;
import dev.baton.internal.write.Idempotency;
import dev.baton.model.Action;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;

/** Readies the database before the first request: its seed data, if it is the embedded one, its collections and its indexes. */
final class DatabaseSetup {
    private static final Logger log = LoggerFactory.getLogger(DatabaseSetup.class);

    private DatabaseSetup() {}

    static void run(Store store, GeneratedApi api, BatonProperties.IndexMode mode, Duration timeout) {
        try {
            Seeding seeding = new Seeding(store);
            if (store.embedded() && !api.seeds().isEmpty() && seeding.needed()) {
                seeding.load(seeds(api), () -> index(store, api, BatonProperties.IndexMode.CREATE, timeout));
                log.info("Seeded the embedded database: {}", api.seeds());
            }
            if (mode == BatonProperties.IndexMode.CREATE && !store.embedded()) {
                new Catalog(store).ensure(collections(api));
            }
            // Before the indexes, as MongoDB changes no option of a collection while it builds one there.
            events(store, WatchedWrites.of(api.model()), mode, timeout);
            index(store, api, mode, timeout);
        } catch (RuntimeException failure) {
            if (Store.unavailable(failure)) {
                throw new SetupException(
                        "MongoDB did not answer: " + failure.getMessage(),
                        "Check spring.mongodb.uri, and that the server runs.");
            }
            if (Failures.denied(failure)) {
                throw new SetupException(
                        "MongoDB refused this user: " + failure.getMessage(),
                        "Check the credentials in spring.mongodb.uri, and the privileges that docs/operations.md lists.");
            }
            throw failure;
        }
    }

    /** Baton's other collections that transactions write get an index, which creates them. */
    private static List<String> collections(GeneratedApi api) {
        List<String> names = new ArrayList<>(List.of(CascadeWorker.JOBS));
        api.model().storedTypes().stream().map(ObjectType::collection).forEach(names::add);
        return names;
    }

    private static void index(Store store, GeneratedApi api, BatonProperties.IndexMode mode, Duration timeout) {
        if (mode == BatonProperties.IndexMode.OFF) {
            return;
        }
        Indexes indexes = new Indexes(store);
        List<IndexSpec> plan = new ArrayList<>(IndexPlan.of(api.model()));
        if (api.model().types().containsKey("Mutation")) {
            plan.add(Idempotency.INDEX);
        }
        if (WatchedWrites.of(api.model()).has(CustomEvents.COLLECTION, Action.CREATE)) {
            plan.add(CustomEvents.INDEX);
        }
        List<IndexSpec> missing = indexes.missing(plan);
        if (mode == BatonProperties.IndexMode.CREATE) {
            missing.forEach(index -> indexes.create(index, timeout));
        } else if (missing.stream().allMatch(indexes::existsCollated)) {
            missing.forEach(index -> log.warn("The index {} has a collation, so it cannot serve text", index));
        } else {
            throw new SetupException(
                    "These indexes are missing:"
                            + missing.stream().map(index -> "\n    " + index).collect(Collectors.joining()),
                    "Create them, with every key ascending, or start once with baton.indexes=create.");
        }
    }

    /** With indexes off, start-up asks nothing of a real database. */
    private static void events(Store store, WatchedWrites watched, BatonProperties.IndexMode mode, Duration timeout) {
        if (watched.actions().isEmpty() || (mode == BatonProperties.IndexMode.OFF && !store.embedded())) {
            return;
        }
        if (store.streams(timeout)) {
            new PreAndPostImages(store).ensure(watched, mode == BatonProperties.IndexMode.CREATE);
        } else {
            log.warn(
                    "This database has no change streams, so events are in-process: subscribers hear only this instance's writes");
        }
    }

    private static Map<String, List<BsonDocument>> seeds(GeneratedApi api) {
        Map<String, List<BsonDocument>> seeds = new LinkedHashMap<>();
        for (String collection : api.seeds()) {
            String name = collection + ".json";
            try {
                Resource file = new ClassPathResource(api.resources() + "/seed/" + name);
                seeds.put(collection, SeedFile.parse(name, file.getContentAsString(StandardCharsets.UTF_8)));
            } catch (IOException missing) {
                throw new UncheckedIOException(missing);
            }
        }
        return seeds;
    }
}
