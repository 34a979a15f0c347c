package dev.baton.codegen.database;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import dev.baton.codegen.report.GenerationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Opens the database that a URI names. No message repeats the URI, which may hold a password. */
public final class Connection {
    private Connection() {}

    public static <T> T with(String uri, Function<MongoDatabase, T> work) {
        ConnectionString address = parse(uri);
        String name = address.getDatabase();
        if (name == null) {
            throw new GenerationException("The URI names no database. Put it in the path: mongodb://localhost/NAME");
        }
        MongoClientSettings settings = MongoClientSettings.builder()
                .applyToClusterSettings(cluster -> cluster.serverSelectionTimeout(5, TimeUnit.SECONDS))
                .applicationName("baton-cli")
                .applyConnectionString(address)
                .build();
        try (MongoClient client = MongoClients.create(settings)) {
            return work.apply(client.getDatabase(name));
        } catch (MongoTimeoutException silent) {
            throw new GenerationException("MongoDB at " + String.join(", ", address.getHosts())
                    + " did not answer. Check the URI, and that the server runs.\n" + silent.getMessage());
        } catch (MongoException refused) {
            throw new GenerationException("MongoDB refused: " + refused.getMessage());
        }
    }

    private static ConnectionString parse(String uri) {
        try {
            return new ConnectionString(uri);
        } catch (IllegalArgumentException | MongoException malformed) {
            // With a password that is not escaped, the driver's message can quote a part of it.
            throw new GenerationException("Expected a URI such as mongodb://localhost/NAME. "
                    + (uri.contains("@") ? "Percent-encode the user name and password." : malformed.getMessage()));
        }
    }

    /** Whether the collection holds a team's rows, and not MongoDB's or Baton's own. */
    public static boolean isTeams(String collection) {
        return !collection.startsWith("system.") && !collection.startsWith("_baton");
    }
}
