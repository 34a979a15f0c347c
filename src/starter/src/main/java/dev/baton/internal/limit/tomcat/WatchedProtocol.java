package dev.baton.internal.limit.tomcat;

import dev.baton.internal.limit.SlowClientSettings;
import java.io.IOException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.coyote.Adapter;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.NioEndpoint;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's HTTP/1.1 connector, which also tells a {@link SlowClientWatchdog} of each request in progress. A servlet
 * filter would not do: Tomcat waits for a client before the first filter and after the last one too.
 */
public final class WatchedProtocol extends Http11NioProtocol {
    // A client's progress shows only as the kernel's buffer drains, and by default that grows to megabytes.
    private static final int SEND_BUFFER = 128 << 10;

    private @Nullable SlowClientWatchdog watchdog;

    /** Tomcat makes the instance from the name of the class. */
    public WatchedProtocol() {
        getEndpoint().getSocketProperties().setTxBufSize(SEND_BUFFER);
    }

    /** {@code congested} says whether messages for slow sockets and event streams leave no room for others. */
    public void watch(SlowClientSettings settings, BooleanSupplier congested, Runnable cutOff) {
        watchdog = new SlowClientWatchdog((NioEndpoint) getEndpoint(), settings, congested, cutOff);
    }

    @Override
    public void start() throws Exception {
        super.start();
        Objects.requireNonNull(watchdog).start();
    }

    @Override
    public void stop() throws Exception {
        Objects.requireNonNull(watchdog).stop();
        super.stop();
    }

    @Override
    protected Processor createProcessor() {
        return new WatchedProcessor(getAdapter(), Objects.requireNonNull(watchdog));
    }

    private final class WatchedProcessor extends Http11Processor {
        private final SlowClientWatchdog watching;

        WatchedProcessor(Adapter adapter, SlowClientWatchdog watching) {
            super(WatchedProtocol.this, adapter);
            this.watching = watching;
        }

        @Override
        public SocketState service(SocketWrapperBase<?> socket) throws IOException {
            HttpExchange exchange = watching.begin((NioSocketWrapper) socket, getRequest());
            boolean headersIncomplete = false;
            try {
                SocketState state = super.service(socket);
                headersIncomplete = state == SocketState.LONG && !isAsync();
                return state;
            } finally {
                watching.end(exchange, headersIncomplete);
            }
        }
    }
}
