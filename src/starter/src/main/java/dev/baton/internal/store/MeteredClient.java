package dev.baton.internal.store;

import com.mongodb.MongoClientSettings;
import com.mongodb.MongoDriverInformation;
import com.mongodb.ServerAddress;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.internal.Clusters;
import com.mongodb.client.internal.MongoClientImpl;
import com.mongodb.connection.AsyncCompletionHandler;
import com.mongodb.connection.SocketSettings;
import com.mongodb.connection.SslSettings;
import com.mongodb.internal.build.MongoDriverVersion;
import com.mongodb.internal.connection.OperationContext;
import com.mongodb.internal.connection.ServerAddressHelper;
import com.mongodb.internal.connection.Stream;
import com.mongodb.internal.connection.StreamFactory;
import com.mongodb.internal.connection.StreamFactoryFactory;
import com.mongodb.internal.connection.StreamFactoryHelper;
import com.mongodb.internal.thread.AsyncClientExecutor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Executor;
import org.bson.ByteBuf;
import org.bson.ByteBufNIO;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a client that waits for memory before it receives a large reply. A reply can be 16 MB, and the driver takes it
 * whole before any codec or listener sees it, so a few at once would fill a small heap. Only the driver's internal
 * streams know a reply's length in time.
 */
public final class MeteredClient {
    private static final Logger log = LoggerFactory.getLogger(MeteredClient.class);
    private static final int PIECE = 256 << 10;
    // The compiler copies the constant, so this is the release that Baton was built with.
    private static final String BUILT_WITH = MongoDriverVersion.VERSION;

    private MeteredClient() {}

    /** With another release of the driver, it makes a plain client. Rows are then counted only as they are decoded. */
    public static MongoClient create(MongoClientSettings settings, MongoDriverInformation information) {
        if (minor(runningVersion()).equals(minor(BUILT_WITH))) {
            return Streams.client(settings, information);
        }
        log.warn(
                "MongoDB's driver is {} and not {}, so large replies do not wait for memory",
                runningVersion(),
                BUILT_WITH);
        return MongoClients.create(settings, information);
    }

    private static String runningVersion() {
        try {
            return String.valueOf(MongoDriverVersion.class.getField("VERSION").get(null));
        } catch (ReflectiveOperationException | LinkageError moved) {
            return "unknown";
        }
    }

    private static String minor(String version) {
        return version.replaceFirst("^(\\d+\\.\\d+).*", "$1");
    }

    private record Streams(StreamFactoryFactory plain) implements StreamFactoryFactory {
        static MongoClient client(MongoClientSettings settings, MongoDriverInformation given) {
            MongoDriverInformation information =
                    MongoDriverInformation.builder(given).driverName("sync").build();
            Streams streams = new Streams(StreamFactoryHelper.getSyncStreamFactoryFactory(
                    settings.getTransportSettings(), ServerAddressHelper.getInetAddressResolver(settings)));
            return new MongoClientImpl(
                    Clusters.createCluster(settings, information, streams, AsyncClientExecutor.NO_OP),
                    information,
                    settings,
                    streams,
                    AsyncClientExecutor.NO_OP);
        }

        @Override
        public StreamFactory create(SocketSettings socket, SslSettings ssl) {
            StreamFactory factory = plain.create(socket, ssl);
            return address -> new MeteredStream(factory.create(address));
        }

        @Override
        public Executor getExecutor() {
            return plain.getExecutor();
        }

        @Override
        public void close() {
            plain.close();
        }
    }

    private record MeteredStream(Stream plain) implements Stream {
        /** A large reply gets a buffer of its own, as the driver's pool would keep it, uncounted, for a minute. */
        @Override
        public ByteBuf read(int length, OperationContext operation) throws IOException {
            if (length <= PIECE) {
                return plain.read(length, operation);
            }
            MeteredRead.current().receiving(length);
            byte[] reply = new byte[length];
            for (int done = 0; done < length; done += PIECE) {
                int size = Math.min(PIECE, length - done);
                ByteBuf piece = plain.read(size, operation);
                piece.get(reply, done, size);
                piece.release();
            }
            return new ByteBufNIO(ByteBuffer.wrap(reply));
        }

        @Override
        public void open(OperationContext operation) throws IOException {
            plain.open(operation);
        }

        @Override
        public void openAsync(OperationContext operation, AsyncCompletionHandler<Void> handler) {
            plain.openAsync(operation, handler);
        }

        @Override
        public void write(List<ByteBuf> buffers, OperationContext operation) throws IOException {
            plain.write(buffers, operation);
        }

        @Override
        public void writeAsync(
                List<ByteBuf> buffers, OperationContext operation, AsyncCompletionHandler<Void> handler) {
            plain.writeAsync(buffers, operation, handler);
        }

        @Override
        public void readAsync(int length, OperationContext operation, AsyncCompletionHandler<ByteBuf> handler) {
            plain.readAsync(length, operation, handler);
        }

        @Override
        public ByteBuf getBuffer(int size) {
            return plain.getBuffer(size);
        }

        @Override
        public ServerAddress getAddress() {
            return plain.getAddress();
        }

        @Override
        public void close() {
            plain.close();
        }

        @Override
        public boolean isClosed() {
            return plain.isClosed();
        }
    }
}
