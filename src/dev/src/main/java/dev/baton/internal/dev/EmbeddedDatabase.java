package dev.baton.internal.dev;

import com.mongodb.ConnectionString;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.ServerVersion;
import de.bwaldvogel.mongo.backend.h2.H2Backend;
import dev.baton.autoconfigure.DevTools;
import dev.baton.internal.error.SetupException;
import io.netty.channel.Channel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;

/** A MongoDB-compatible server in this process, on a loopback port, that keeps its data in one file. */
public final class EmbeddedDatabase implements DevTools.Database {
    private final MongoServer server;
    private final Backend backend;
    private final int port;

    public EmbeddedDatabase(Path folder) {
        backend = new Backend(open(folder));
        server = new MongoServer(backend.version(ServerVersion.MONGO_5_0));
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        port = server.getLocalAddress().getPort();
    }

    @Override
    public ConnectionString connectionString() {
        String host = InetAddress.getLoopbackAddress().getHostAddress();
        return new ConnectionString(
                "mongodb://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/baton");
    }

    @Override
    public boolean receives(Runnable ping) {
        backend.pinged = false;
        ping.run();
        return backend.pinged;
    }

    @Override
    public void close() {
        server.shutdownNow();
    }

    private static MVStore open(Path folder) {
        try {
            Files.createDirectories(folder);
            return MVStore.open(folder.resolve("baton.mv").toString());
        } catch (IOException | MVStoreException failure) {
            boolean locked =
                    failure instanceof MVStoreException store && store.getErrorCode() == DataUtils.ERROR_FILE_LOCKED;
            throw new SetupException(
                    "The embedded database in " + folder.toAbsolutePath()
                            + (locked ? " is in use by another process." : " cannot be opened: " + failure),
                    (locked ? "Stop that process, or set" : "Set") + " baton.data-dir to another folder.");
        }
    }

    /** The store otherwise saves about once a second, and would lose acknowledged writes if the process were killed. */
    private static final class Backend extends H2Backend {
        private static final Set<String> WRITES =
                Set.of("insert", "update", "delete", "findandmodify", "createindexes", "drop");

        private volatile boolean pinged;

        Backend(MVStore store) {
            super(store);
        }

        @Override
        public de.bwaldvogel.mongo.bson.Document handleCommand(
                Channel channel, String database, String command, de.bwaldvogel.mongo.bson.Document query) {
            if (command.equals("ping")) {
                pinged = true;
            }
            try {
                // The health check says hello, which this server knows only by its older name.
                return super.handleCommand(channel, database, command.equals("hello") ? "ismaster" : command, query);
            } finally {
                if (WRITES.contains(command.toLowerCase(Locale.ROOT))) {
                    commit();
                }
            }
        }
    }
}
