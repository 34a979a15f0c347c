package dev.baton.test;

import com.mongodb.ConnectionString;
import dev.baton.autoconfigure.EndpointAutoConfiguration;
import dev.baton.internal.dev.EmbeddedDatabase;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.setup.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * A running application, reached over HTTP with signed tokens as clients reach it. Start one for a test class, and
 * close it afterwards.
 *
 * <p>It has an embedded database of its own that starts with the seed data, whatever database its configuration names.
 * Only a {@code spring.mongodb.uri} given to {@link #start} puts it on a real one.
 *
 * <pre>{@code
 * try (TestApi api = TestApi.start(WorkspacesApplication.class)) {
 *     TestResult result = api.as("ben").run("{ posts(first: 1) { nodes { title } } }");
 *     assertThat(result.get("posts.nodes.0.title")).isNotNull();
 * }
 * }</pre>
 */
public final class TestApi implements AutoCloseable {
    private static final String URI_SETTING = "spring.mongodb.uri";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final ConfigurableApplicationContext context;
    private final Runnable cleanUp;
    private final Model model;
    private final Fixtures rows;

    private TestApi(ConfigurableApplicationContext context, Runnable cleanUp) {
        this.context = context;
        this.cleanUp = cleanUp;
        this.model = context.getBean(GeneratedApi.class).model();
        this.rows = new Fixtures(context.getBean(Store.class));
    }

    /** Starts the application on a free loopback port. Each setting is {@code name=value}. */
    public static TestApi start(Class<?> application, String... settings) {
        Map<String, String> all = new LinkedHashMap<>(Map.of(
                "server.port", "0",
                "server.address", InetAddress.getLoopbackAddress().getHostAddress(),
                "server.shutdown", "immediate",
                "baton.dev-issuer", "true"));
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("Expected a setting as name=value, but got " + setting);
            }
            all.put(parts[0], parts[1]);
        }
        SpringApplicationBuilder builder = new SpringApplicationBuilder(application).main(application);
        Runnable cleanUp = all.containsKey(URI_SETTING) ? () -> {} : embed(builder, all);
        ConnectionString address = new ConnectionString(Objects.requireNonNull(all.get(URI_SETTING)));
        Optional.ofNullable(address.getDatabase()).ifPresent(name -> all.putIfAbsent("spring.mongodb.database", name));
        builder.initializers(starting -> starting.getBeanFactory().addBeanPostProcessor(new OnlyThisDatabase(address)));
        try {
            return new TestApi(
                    builder.run(all.entrySet().stream()
                            .map(setting -> "--" + setting.getKey() + "=" + setting.getValue())
                            .toArray(String[]::new)),
                    cleanUp);
        } catch (RuntimeException failure) {
            cleanUp.run();
            throw failure;
        }
    }

    /**
     * Inserts documents as they are, past every rule, constraint and hook. Each is Extended JSON, or as the shell writes
     * it: {@code {name: 'Ada', born: ISODate('1815-12-10')}}.
     *
     * @return their global IDs
     */
    public List<String> insert(String collection, String... documents) {
        List<ObjectType> types = model.storedTypes().stream()
                .filter(type -> type.collection().equals(collection))
                .toList();
        if (types.isEmpty()) {
            throw new IllegalArgumentException(
                    "No type is stored in " + collection + ". The collections are " + collections());
        }
        List<BsonDocument> parsed =
                Arrays.stream(documents).map(BsonDocument::parse).toList();
        if (types.get(0).stored().idKind() != IdKind.OBJECT_ID
                && !parsed.stream().allMatch(row -> row.containsKey("_id"))) {
            throw new IllegalArgumentException(
                    "The ids of " + collection + " are not ObjectIds, so each document needs an _id.");
        }
        rows.insert(collection, parsed);
        return parsed.stream()
                .map(row -> GlobalId.encode(types.get(0), Objects.requireNonNull(row.get("_id"))))
                .toList();
    }

    /** Deletes every row of the schema's collections. */
    public void clear() {
        collections().forEach(rows::empty);
    }

    /** A caller with this {@code sub}, no role, and every scope that the schema names. */
    public Client as(String subject) {
        return new Client(Map.of("sub", subject), Map.of());
    }

    /** A caller with no token. */
    public Client anonymous() {
        return new Client(Map.of(), Map.of());
    }

    /** One of the application's beans. */
    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        context.close();
        cleanUp.run();
    }

    /** Somebody who sends operations. Each {@code with} method returns another. */
    public final class Client {
        private final Map<String, Object> wish;
        private final Map<String, Object> claims;

        private Client(Map<String, Object> wish, Map<String, Object> claims) {
            this.wish = wish;
            this.claims = claims;
        }

        /** With these scopes and no others. */
        public Client withScopes(String... scopes) {
            return new Client(plus(wish, "scope", String.join(" ", scopes)), claims);
        }

        public Client withRoles(String... roles) {
            return new Client(plus(wish, "roles", List.of(roles)), claims);
        }

        public Client withClaim(String name, Object value) {
            return new Client(wish, plus(claims, name, value));
        }

        public TestResult run(String operation) {
            return run(operation, Map.of());
        }

        /** Runs a query or mutation. */
        public TestResult run(String operation, Map<String, ?> variables) {
            String path = context.getEnvironment().getProperty("spring.graphql.http.path", "/graphql");
            return new TestResult(post(path, Map.of("query", operation, "variables", variables), token()));
        }

        private @Nullable String token() {
            if (wish.isEmpty()) {
                return null;
            }
            Map<?, ?> answer = post("/dev/token", plus(wish, "claims", claims), null);
            if (answer.get("access_token") instanceof String token) {
                return token;
            }
            throw new IllegalArgumentException("No token was issued: " + answer.get("error"));
        }

        private Map<String, Object> plus(Map<String, Object> entries, String name, Object value) {
            if (wish.isEmpty()) {
                throw new IllegalStateException("A caller with no token has no scopes, roles or claims.");
            }
            Map<String, Object> more = new HashMap<>(entries);
            more.put(name, value);
            return more;
        }
    }

    private List<String> collections() {
        return model.storedTypes().stream()
                .map(ObjectType::collection)
                .distinct()
                .toList();
    }

    /** Returns what stops the database and deletes its files. */
    private static Runnable embed(SpringApplicationBuilder builder, Map<String, String> settings) {
        Path folder;
        try {
            folder = Files.createTempDirectory("baton-test");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        EmbeddedDatabase database = new EmbeddedDatabase(folder);
        settings.put(URI_SETTING, database.connectionString().getConnectionString());
        settings.put("baton.indexes", "create");
        builder.initializers(starting -> starting.getBeanFactory().registerSingleton("batonTestDatabase", database));
        return () -> {
            database.close();
            FileSystemUtils.deleteRecursively(folder.toFile());
        };
    }

    private Map<?, ?> post(String path, Object body, @Nullable String token) {
        Environment environment = context.getEnvironment();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://localhost:"
                        + environment.getProperty("local.server.port")
                        + EndpointAutoConfiguration.prefix(environment) + path))
                .timeout(Duration.ofMinutes(1))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body)));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            if (!response.body().matches("(?s)\\{.*\"(data|errors|access_token)\".*") && response.statusCode() != 400) {
                throw new AssertionError(path + " answered HTTP " + response.statusCode() + ": " + response.body());
            }
            return JsonMapper.shared().readValue(response.body(), Map.class);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(stopped);
        }
    }
}
