package dev.baton.internal.store.setup;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import com.mongodb.connection.ClusterSettings;
import dev.baton.internal.store.Store;
import java.util.List;
import java.util.Objects;
import org.bson.BsonDocument;

/** Writes rows as they are given, for tests. */
public record Fixtures(Store store) {
    /** A row with no {@code _id} is given one. */
    public void insert(String collection, List<BsonDocument> rows) {
        if (!rows.isEmpty()) {
            store.collection(collection).insertMany(rows);
        }
    }

    /** Deletes the rows, and keeps the indexes. */
    public void empty(String collection) {
        store.collection(collection).deleteMany(new BsonDocument());
    }

    /** Whether the bean is a client of other servers than those at this address. */
    public static boolean isClientOfAnother(Object bean, ConnectionString address) {
        if (!(bean instanceof MongoClient client)) {
            return false;
        }
        ClusterSettings asked =
                ClusterSettings.builder().applyConnectionString(address).build();
        ClusterSettings used = client.getClusterDescription().getClusterSettings();
        return !used.getHosts().equals(asked.getHosts()) || !Objects.equals(used.getSrvHost(), asked.getSrvHost());
    }
}
