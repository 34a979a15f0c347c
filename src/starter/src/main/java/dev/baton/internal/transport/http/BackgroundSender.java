package dev.baton.internal.transport.http;

import dev.baton.internal.limit.http.Spool;
import dev.baton.internal.thread.DaemonThreads;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;

/** Sends a spool while it is still being written, on another thread, so that the writer never waits for the client. */
final class BackgroundSender {
    private static final Executor THREADS = DaemonThreads.unbounded("baton-sender");

    private final InputStream unsent;
    private final HttpServletResponse response;
    private CompletableFuture<Void> sent = CompletableFuture.completedFuture(null);

    BackgroundSender(Spool spool, HttpServletResponse response) {
        this.unsent = spool.input();
        this.response = response;
    }

    /** Has all that is in the spool sent soon. It throws if the client has gone. */
    synchronized void flush() throws IOException {
        if (sent.isCompletedExceptionally()) {
            await();
        }
        sent = sent.thenRunAsync(this::send, THREADS);
    }

    /** Waits until nothing more is being sent. The request must not end before that. */
    synchronized void await() throws IOException {
        try {
            sent.join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof UncheckedIOException gone ? gone.getCause() : new IOException(failed);
        }
    }

    private void send() {
        try {
            unsent.transferTo(response.getOutputStream());
            response.flushBuffer();
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }
}
