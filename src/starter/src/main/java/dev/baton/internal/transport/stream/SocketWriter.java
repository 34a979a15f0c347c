package dev.baton.internal.transport.stream;

import jakarta.websocket.CloseReason;
import jakarta.websocket.SendResult;
import jakarta.websocket.Session;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Sends a socket's messages in order, without ever waiting for its client. */
final class SocketWriter {
    private static final Duration MOST_STUCK = Duration.ofMinutes(1);
    private static final int LONGEST_REASON = 120;
    // Tomcat allows 50 ms for a close with an error code. A busy server takes longer, and the client then gets no code.
    private static final String CLOSE_TIMEOUT = "org.apache.tomcat.websocket.ABNORMAL_SESSION_CLOSE_SEND_TIMEOUT";
    private static final long CLOSE_MILLIS = 2000;

    private final Session session;
    private final SendQueue queue;
    private boolean sending;
    private @Nullable CloseReason closing;

    SocketWriter(Session session, SendQueue queue) {
        this.session = session;
        this.queue = queue;
        session.getAsyncRemote().setSendTimeout(MOST_STUCK.toMillis());
        session.getUserProperties().put(CLOSE_TIMEOUT, CLOSE_MILLIS);
    }

    /** Says no when the client has fallen too far behind. The socket is then closing. */
    boolean send(String message) {
        boolean fits;
        synchronized (this) {
            fits = closing != null || queue.offer(message);
            if (!fits) {
                closing = new CloseReason(CloseReason.CloseCodes.TRY_AGAIN_LATER, SendQueue.TOO_SLOW);
            }
            if (sending) {
                return fits;
            }
            sending = true;
        }
        sendNext();
        return fits;
    }

    /** Closes after what has been taken, so that a client that reads on learns the reason. */
    void close(int code, String reason) {
        String ascii = reason.replaceAll("[^ -~]", "?");
        synchronized (this) {
            if (closing != null) {
                return;
            }
            closing = new CloseReason(() -> code, ascii.substring(0, Math.min(ascii.length(), LONGEST_REASON)));
            if (sending) {
                return;
            }
            sending = true;
        }
        sendNext();
    }

    private void sendNext() {
        String message;
        CloseReason reason;
        synchronized (this) {
            message = queue.poll();
            reason = closing;
            sending = message != null || reason != null;
        }
        try {
            if (message != null) {
                session.getAsyncRemote().sendText(message, this::sent);
            } else if (reason != null) {
                session.close(reason);
            }
        } catch (IOException | IllegalStateException closed) {
            // The endpoint is told that the socket has closed.
            abandon();
        }
    }

    private void sent(SendResult result) {
        if (!result.isOK()) {
            abandon();
        }
        sendNext();
    }

    /** Drops what is unsent, and takes no more. */
    synchronized void abandon() {
        queue.clear();
        closing = new CloseReason(CloseReason.CloseCodes.GOING_AWAY, "A write failed");
    }
}
