package dev.baton.internal.store.setup;

import com.mongodb.MongoCommandException;
import dev.baton.internal.store.Failures;
import dev.baton.internal.store.Store;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A database's collections. */
public record Catalog(Store store) {
    private static final int NAMESPACE_EXISTS = 48;

    /**
     * Creates those that are missing, which a transaction across shards cannot do. Without the privilege, they are left to
     * their first write.
     */
    public void ensure(Collection<String> names) {
        List<String> present = store.database()
                .listCollectionNames()
                .authorizedCollections(true)
                .into(new ArrayList<>());
        for (String name : names) {
            try {
                if (!present.contains(name)) {
                    store.database().createCollection(name);
                }
            } catch (MongoCommandException refused) {
                // Another instance may be starting too.
                if (refused.getCode() != NAMESPACE_EXISTS && !Failures.denied(refused)) {
                    throw refused;
                }
            }
        }
    }
}
