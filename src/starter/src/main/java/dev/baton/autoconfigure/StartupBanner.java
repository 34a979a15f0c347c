package dev.baton.autoconfigure;

import com.mongodb.client.MongoClient;
import com.mongodb.connection.ClusterSettings;
import dev.baton.internal.store.Store;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;
import tools.jackson.databind.json.JsonMapper;

/** Says where the API is once it is ready. With the development issuer, it adds a request that works as pasted. */
final class StartupBanner implements ApplicationListener<ApplicationReadyEvent> {
    private final DevTools.@Nullable Issuer issuer;
    private final BatonProperties settings;
    private final String endpoint;
    private final String database;

    StartupBanner(DevTools.@Nullable Issuer issuer, BatonProperties settings, String endpoint, String database) {
        this.database = database;
        this.issuer = issuer;
        this.settings = settings;
        this.endpoint = endpoint;
    }

    /** Which database is in use, without its credentials. */
    static String describe(Store store, String name, @Nullable MongoClient client, BatonProperties settings) {
        if (store.embedded()) {
            return "embedded, for development, in "
                    + Path.of(settings.dataDir()).toAbsolutePath().normalize();
        }
        if (client == null) {
            return name + " on MongoDB";
        }
        ClusterSettings cluster = client.getClusterDescription().getClusterSettings();
        return name + " on MongoDB at "
                + Objects.requireNonNullElseGet(
                        cluster.getSrvHost(),
                        () -> cluster.getHosts().stream().map(Object::toString).collect(Collectors.joining(", ")));
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        Environment environment = event.getApplicationContext().getEnvironment();
        String port = environment.getProperty("local.server.port");
        if (port == null) {
            return;
        }
        String base = "http://localhost:" + port + EndpointAutoConfiguration.prefix(environment);
        StringBuilder text = new StringBuilder("\nBaton is ready.\n\n  API       " + base + endpoint + "\n");
        if (settings.graphiql()) {
            text.append("  GraphiQL  ").append(base).append("/graphiql\n");
        }
        text.append("  Database  ").append(database).append("\n");
        if (issuer != null) {
            DevTools.TokenRequest user = settings.demo().usersOrOne().get(0);
            String body = JsonMapper.shared()
                    .writeValueAsString(Map.of("query", settings.demo().query().strip()));
            text.append("\nThe development issuer is on. Try a query as ")
                    .append(user.sub())
                    .append(":\n\n")
                    .append("  curl ")
                    .append(base)
                    .append(endpoint)
                    .append(" -H 'Content-Type: application/json' -d '")
                    .append(body.replaceAll("\\\\n +", "\\\\n").replace("'", "'\\''"))
                    .append("' -H 'Authorization: Bearer ")
                    .append(issuer.sign(user))
                    .append("'\n");
        }
        // Not through the log, whose prefixes and files are no place for a line to paste or for a token.
        System.out.println(text);
    }
}
