package dev.baton.http;

import jakarta.websocket.CloseReason;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Joins the pieces of a socket's messages. Unlike request bodies, sockets are not bounded by threads, so they share a budget. */
final class Inbox {
    private static final int MESSAGES_IN_BUDGET = 16;

    /** The socket is to be closed with this code. */
    static final class FullException extends Exception {
        private static final long serialVersionUID = 1L;

        final int code;

        FullException(CloseReason.CloseCodes code, String reason) {
            super(reason, null, false, false);
            this.code = code.getCode();
        }
    }

    private final int most;
    private final AtomicLong unfinished;
    private StringBuilder held = new StringBuilder();
    private boolean closed;

    Inbox(int most, AtomicLong unfinished) {
        this.most = most;
        this.unfinished = unfinished;
    }

    /** The whole message, once this is its last piece. */
    synchronized @Nullable String take(String piece, boolean last) throws FullException {
        if (closed) {
            return null;
        }
        if (held.length() + piece.length() > most) {
            throw new FullException(
                    CloseReason.CloseCodes.TOO_BIG, "Expected a message of at most " + most + " characters.");
        }
        if (last) {
            return empty() + piece;
        }
        held.append(piece);
        if (unfinished.addAndGet(piece.length()) > (long) MESSAGES_IN_BUDGET * most) {
            throw new FullException(
                    CloseReason.CloseCodes.TRY_AGAIN_LATER, "The server is receiving too many large messages.");
        }
        return null;
    }

    synchronized void close() {
        closed = true;
        unfinished.addAndGet(-held.length());
        held = new StringBuilder();
    }

    private String empty() {
        String text = held.toString();
        unfinished.addAndGet(-text.length());
        held = new StringBuilder();
        return text;
    }
}
