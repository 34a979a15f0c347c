package dev.baton.testing;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import dev.baton.autoconfigure.SeedFile;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.model.ObjectType;
import dev.baton.workspaces.WorkspacesApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import tools.jackson.databind.json.JsonMapper;

/** A running application, reached over HTTP with signed tokens, as a client would. */
public final class App implements AutoCloseable {
    private static final Map<List<Object>, App> shared = new HashMap<>();
    private static final Set<String> BACKGROUND = Set.of("baton-sweeper", "baton-pulse", "baton-strays");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final ConfigurableApplicationContext context;
    private final List<BsonDocument> commands = Collections.synchronizedList(new ArrayList<>());
    private final List<String> eventCommands = Collections.synchronizedList(new ArrayList<>());
    private final Map<String, String> tokens = new ConcurrentHashMap<>();

    /** Starts an application of its own, which the test closes. */
    public App(List<Class<?>> sources, List<String> settings) {
        CommandListener recorder = new CommandListener() {
            @Override
            public void commandStarted(CommandStartedEvent event) {
                BsonDocument command = event.getCommand();
                if (Thread.currentThread().getName().equals("baton-events")) {
                    eventCommands.add(command.getFirstKey());
                    return;
                }
                if (BACKGROUND.contains(Thread.currentThread().getName())) {
                    return;
                }
                commands.add(command.getFirstKey().equals("insert") ? withoutDocuments(command) : command.clone());
            }
        };
        MongoClientSettingsBuilderCustomizer recording = client -> client.addCommandListener(recorder);
        context = new SpringApplicationBuilder(sources.toArray(Class<?>[]::new))
                .initializers(starting -> starting.getBeanFactory().registerSingleton("recording", recording))
                .run(Stream.concat(Stream.of("server.port=0", "server.shutdown=immediate"), settings.stream())
                        .map(setting -> "--" + setting)
                        .toArray(String[]::new));
    }

    public static App start(Class<?> application, Database database, String... settings) {
        return new App(
                List.of(application),
                Stream.concat(database.settings().stream(), Arrays.stream(settings))
                        .toList());
    }

    /** An application that tests share, with its collections emptied. */
    public static App empty(Class<?> application, Database database, String... settings) {
        App app = shared.computeIfAbsent(
                List.of(application, database, List.of(settings)), key -> start(application, database, settings));
        for (String name : app.database().listCollectionNames()) {
            if (!name.startsWith("system.")) {
                app.collection(name).deleteMany(new BsonDocument());
            }
        }
        return app;
    }

    /** The bundled API, shared, with its demo data as it ships. */
    public static App demo(Database database, String... settings) {
        return seeded(WorkspacesApplication.class, database, settings);
    }

    /** A shared application of the bundled schema, with the demo data. */
    public static App seeded(Class<?> application, Database database, String... settings) {
        App app = empty(application, database, settings);
        for (String name : app.bean(GeneratedApi.class).seeds()) {
            try {
                app.collection(name)
                        .insertMany(SeedFile.parse(name, Files.readString(Path.of("schema/seed", name + ".json"))));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return app;
    }

    public static String id(String type, Object raw) {
        return Base64.getEncoder().encodeToString((type + ":" + raw).getBytes(StandardCharsets.UTF_8));
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public MongoDatabase database() {
        return bean(MongoDatabaseFactory.class).getMongoDatabase();
    }

    public MongoCollection<BsonDocument> collection(String name) {
        return database().getCollection(name, BsonDocument.class);
    }

    /** Inserts rows written as Extended JSON. */
    public void insert(String collection, String... rows) {
        collection(collection)
                .insertMany(Arrays.stream(rows).map(BsonDocument::parse).toList());
    }

    /** The names of the commands that were sent for subscribers. A test may clear it. */
    public List<String> eventCommands() {
        return eventCommands;
    }

    /** The names of the commands that are sent while the work runs. */
    public List<String> commandsOf(Runnable work) {
        commands.clear();
        work.run();
        return List.copyOf(commands).stream().map(BsonDocument::getFirstKey).toList();
    }

    public int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    /** A token from the development issuer. {@code wish} is its JSON body, with single quotes. */
    public String token(String wish) {
        return tokens.computeIfAbsent(
                wish,
                body -> JsonMapper.shared()
                        .readTree(post("/dev/token", body.replace('\'', '"'))
                                .http()
                                .body())
                        .get("access_token")
                        .asString());
    }

    /** Runs an operation as the user with this {@code sub}, with every scope; with null, as nobody. */
    public Answer as(String user, String query, Object... variables) {
        return send(user == null ? null : token("{'sub': '" + user + "'}"), query, variables);
    }

    /** Runs an operation. {@code variables} are names and values in turn. */
    public Answer send(String token, String query, Object... variables) {
        String body = body(query, variables);
        return token == null ? post("/graphql", body) : post("/graphql", body, "Authorization", "Bearer " + token);
    }

    public static String body(String query, Object... variables) {
        Map<Object, Object> named = new HashMap<>();
        for (int i = 0; i < variables.length; i += 2) {
            named.put(variables[i], variables[i + 1]);
        }
        return JsonMapper.shared().writeValueAsString(Map.of("query", query, "variables", named));
    }

    public Answer post(String path, String body, String... headers) {
        return call(
                path,
                request -> request.header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body)),
                headers);
    }

    public Answer get(String path, String... headers) {
        return call(path, HttpRequest.Builder::GET, headers);
    }

    public Answer call(String path, UnaryOperator<HttpRequest.Builder> method, String... headers) {
        HttpRequest.Builder request =
                method.apply(HttpRequest.newBuilder(URI.create("http://localhost:" + port() + path))
                        .timeout(Duration.ofSeconds(30)));
        commands.clear();
        try {
            HttpResponse<String> response = HTTP.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofString());
            return new Answer(response, List.copyOf(commands));
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public void close() {
        context.close();
    }

    private static BsonDocument withoutDocuments(BsonDocument insert) {
        BsonDocument copy = new BsonDocument();
        insert.entrySet().stream()
                .filter(part -> !part.getValue().isArray() && !part.getValue().isDocument())
                .forEach(part -> copy.put(part.getKey(), part.getValue()));
        return copy;
    }

    /** Every row of every collection but Baton's own, without Baton's own fields. */
    public Map<String, Set<BsonDocument>> snapshot() {
        Map<String, Set<BsonDocument>> rows = new TreeMap<>();
        for (ObjectType type : bean(GeneratedApi.class).model().storedTypes()) {
            rows.put(type.collection(), new HashSet<>(rows(type.collection(), new BsonDocument())));
        }
        return rows;
    }

    /** The matching rows, without Baton's own fields. */
    public List<BsonDocument> rows(String collection, BsonDocument filter) {
        List<BsonDocument> rows = collection(collection).find(filter).into(new ArrayList<>());
        rows.forEach(row -> row.keySet().removeIf(name -> name.startsWith("_baton")));
        return rows;
    }

    /** Runs a mutation that takes one {@code input}, given as GraphQL text with single quotes. */
    public Answer mutate(String user, String field, String input, String selection) {
        return as(user, "mutation { " + field + "(input: {" + input.replace('\'', '"') + "}) { " + selection + " } }");
    }

    /** Runs the calls at the same moment, each on its own thread. */
    public static <T> List<T> race(int count, IntFunction<T> call) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        Phaser start = new Phaser(count);
        try {
            List<CompletableFuture<T>> calls = IntStream.range(0, count)
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                            () -> {
                                start.arriveAndAwaitAdvance();
                                return call.apply(i);
                            },
                            threads))
                    .toList();
            return calls.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }
}
