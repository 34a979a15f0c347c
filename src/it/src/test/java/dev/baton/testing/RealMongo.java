package dev.baton.testing;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Assumptions;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.mongodb.MongoDBContainer;

/**
 * One real replica set for the whole run: the {@code mongod} that {@code -Dbaton.test.mongod} names, else a container
 * where Docker runs, else a {@code mongod} on PATH.
 */
public final class RealMongo {
    private static final AtomicInteger databases = new AtomicInteger();
    private static String address;
    private static boolean looked;

    private RealMongo() {}

    /** The URI of a database that nothing has used. */
    public static synchronized String newDatabase() {
        if (!looked) {
            looked = true;
            address = start();
        }
        String advice = "No real MongoDB: run Docker, put mongod on PATH, or pass -Dbaton.test.mongod=FILE";
        if (address == null && (System.getenv("CI") != null || System.getProperty("baton.test.mongod") != null)) {
            throw new IllegalStateException(advice);
        }
        Assumptions.assumeTrue(address != null, advice);
        return "mongodb://" + address + "/test" + databases.incrementAndGet() + "?directConnection=true";
    }

    private static String start() {
        String named = System.getProperty("baton.test.mongod");
        if (named == null && DockerClientFactory.instance().isDockerAvailable()) {
            MongoDBContainer container = new MongoDBContainer("mongo:6.0")
                    .withReplicaSet()
                    .withCommand("--replSet", "docker-rs", "--setParameter", "enableTestCommands=1");
            container.start();
            return container.getHost() + ":" + container.getMappedPort(27017);
        }
        return Optional.ofNullable(named)
                .or(() -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .flatMap(folder -> Stream.of(new File(folder, "mongod"), new File(folder, "mongod.exe")))
                        .filter(File::canExecute)
                        .map(File::getPath)
                        .findFirst())
                .map(RealMongo::launch)
                .orElse(null);
    }

    private static String launch(String binary) {
        try {
            int port;
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
            Path folder = Folders.create("mongod");
            Process mongod = new ProcessBuilder(
                            binary,
                            "--dbpath",
                            folder.toString(),
                            "--port",
                            String.valueOf(port),
                            "--bind_ip",
                            "127.0.0.1",
                            "--replSet",
                            "rs",
                            "--nounixsocket",
                            "--wiredTigerCacheSizeGB",
                            "0.5",
                            "--setParameter",
                            "enableTestCommands=1")
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("mongod.log").toFile())
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                mongod.destroyForcibly().onExit().join();
                org.springframework.util.FileSystemUtils.deleteRecursively(folder.toFile());
            }));
            String host = "127.0.0.1:" + port;
            try (MongoClient client = MongoClients.create("mongodb://" + host + "/?directConnection=true")) {
                MongoDatabase admin = client.getDatabase("admin");
                admin.runCommand(BsonDocument.parse(
                        "{replSetInitiate: {_id: 'rs', members: [{_id: 0, host: '" + host + "'}]}}"));
                org.awaitility.Awaitility.await()
                        .atMost(Duration.ofSeconds(60))
                        .until(() -> admin.runCommand(BsonDocument.parse("{hello: 1}"))
                                .getBoolean("isWritablePrimary"));
            }
            return host;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
