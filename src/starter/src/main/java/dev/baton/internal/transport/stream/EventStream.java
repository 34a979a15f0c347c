package dev.baton.internal.transport.stream;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.transport.ClientInfo;
import dev.baton.internal.transport.OperationExecutor;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** One operation over server-sent events, in graphql-sse's mode of distinct connections. No write blocks. */
public final class EventStream implements OpenConnections.Connection, Fanout.Receiver, WriteListener, AsyncListener {
    private static final String COMPLETE = "event: complete\ndata:\n\n";

    private final OpenConnections connections;
    private final ClientInfo client;
    private final AsyncContext async;
    private final ServletOutputStream out;
    private final SendQueue queue;
    private final reactor.core.Disposable.Swap subscription = reactor.core.Disposables.swap();
    private volatile boolean listening;
    private boolean started;
    private boolean unflushed;
    private boolean ending;
    private boolean ended;

    public EventStream(
            OpenConnections connections, ClientInfo client, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        response.setContentType("text/event-stream;charset=utf-8");
        response.setHeader("X-Accel-Buffering", "no");
        this.connections = connections;
        this.client = client;
        this.queue = connections.queue();
        this.async = request.startAsync();
        this.out = async.getResponse().getOutputStream();
    }

    /** The headers go out only once the subscription is live, which a client can therefore wait for. */
    public void start(OperationExecutor.Outcome outcome) {
        listening = outcome.events() != null;
        async.setTimeout(0);
        async.addListener(this);
        heartbeat();
        connections.add(this);
        connections.watchToken(this, client);
        // Not shared: a team's fetchers may look at the request, which ends with this stream.
        subscription.update(connections.fanout().open(client, outcome, null, this)::run);
        out.setWriteListener(this);
    }

    @Override
    public void next(String result) {
        if (client.expired()) {
            signOut(OpenConnections.EXPIRED);
        } else {
            send(event(result));
        }
    }

    @Override
    public void error(String errors) {
        end(event("{\"errors\":" + errors + "}") + COMPLETE);
    }

    @Override
    public void complete() {
        end(COMPLETE);
    }

    @Override
    public void heartbeat() {
        send(":\n\n");
    }

    @Override
    public void signOut(String reason) {
        fail(new ApiException(ErrorType.UNAUTHENTICATED, reason));
    }

    @Override
    public void suspend() {
        fail(new ApiException(ErrorType.UNAVAILABLE, OpenConnections.UNCHECKED));
    }

    @Override
    public void shutDown() {
        if (listening) {
            end("");
        }
    }

    @Override
    public void onWritePossible() {
        synchronized (this) {
            started = true;
        }
        flush();
    }

    @Override
    public void onError(Throwable failure) {
        finish();
    }

    @Override
    public void onError(AsyncEvent event) {
        finish();
    }

    @Override
    public void onTimeout(AsyncEvent event) {
        finish();
    }

    @Override
    public void onComplete(AsyncEvent event) {
        release();
    }

    @Override
    public void onStartAsync(AsyncEvent event) {}

    private static String event(String result) {
        return "event: next\ndata: " + result + "\n\n";
    }

    private void fail(ApiException why) {
        end(event(connections
                        .executor()
                        .line(connections.executor().refusal(why).result().toSpecification()))
                + COMPLETE);
    }

    private void send(String text) {
        boolean fits;
        synchronized (this) {
            fits = ending || queue.offer(text);
        }
        if (fits) {
            flush();
        } else {
            fail(new ApiException(ErrorType.UNAVAILABLE, SendQueue.TOO_SLOW, Map.of("key", "refetch")));
        }
    }

    private void end(String last) {
        synchronized (this) {
            if (!ending) {
                queue.addLast(last);
            }
            ending = true;
        }
        subscription.dispose();
        flush();
    }

    private void flush() {
        if (writeWhatFits()) {
            finish();
        }
    }

    /** Says whether the stream is over. */
    private synchronized boolean writeWhatFits() {
        try {
            while (started && !ended && out.isReady()) {
                String text = queue.poll();
                if (text != null) {
                    out.write(text.getBytes(StandardCharsets.UTF_8));
                } else if (unflushed) {
                    out.flush();
                } else {
                    return ending;
                }
                unflushed = text != null;
            }
            return false;
        } catch (IOException | IllegalStateException gone) {
            return true;
        }
    }

    /** Outside the lock, as the container holds one of its own while it calls this listener. */
    private void finish() {
        try {
            if (release()) {
                async.complete();
            }
        } catch (IllegalStateException already) {
            // The container has ended the request itself.
        }
    }

    /** Says whether this was the first call. */
    private boolean release() {
        boolean first;
        synchronized (this) {
            first = !ended;
            ending = true;
            ended = true;
            queue.clear();
        }
        subscription.dispose();
        connections.remove(this);
        return first;
    }
}
