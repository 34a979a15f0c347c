package dev.baton.internal.transport.stream;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins the pieces of a socket's messages. */
public final class MessageAssembler {
    static final String TOO_MANY = "The server is receiving too many large messages.";

    static final class TooLongException extends Exception {
        private static final long serialVersionUID = 1L;

        TooLongException(int most) {
            super("Expected a message of at most " + most + " characters.", null, false, false);
        }
    }

    /** The characters that all sockets hold of unfinished messages. It is also the lock of their assemblers. */
    public static final class Budget {
        private static final int MESSAGES = 16;

        private final int longestMessage;
        private final Set<MessageAssembler> oldestFirst = new LinkedHashSet<>();
        private long used;

        public Budget(int longestMessage) {
            this.longestMessage = longestMessage;
        }

        synchronized long used() {
            return used;
        }
    }

    private final Budget budget;
    private final Runnable evicted;
    private StringBuilder held = new StringBuilder();
    private boolean closed;

    /** When the budget is used up, the messages that began first are dropped, and their assemblers run {@code evicted}. */
    MessageAssembler(Budget budget, Runnable evicted) {
        this.budget = budget;
        this.evicted = evicted;
    }

    /** The whole message, once this is its last piece. */
    @Nullable
    String take(String piece, boolean last) throws TooLongException {
        List<MessageAssembler> dropped = new ArrayList<>();
        synchronized (budget) {
            if (closed) {
                return null;
            }
            if (held.length() + piece.length() > budget.longestMessage) {
                throw new TooLongException(budget.longestMessage);
            }
            if (last) {
                return held.isEmpty() ? piece : empty().append(piece).toString();
            }
            held.append(piece);
            budget.used += piece.length();
            budget.oldestFirst.add(this);
            while (budget.used > (long) Budget.MESSAGES * budget.longestMessage) {
                MessageAssembler oldest = budget.oldestFirst.iterator().next();
                oldest.close();
                dropped.add(oldest);
            }
        }
        dropped.forEach(assembler -> assembler.evicted.run());
        return null;
    }

    void close() {
        synchronized (budget) {
            closed = true;
            empty();
        }
    }

    private StringBuilder empty() {
        StringBuilder text = held;
        budget.used -= text.length();
        budget.oldestFirst.remove(this);
        held = new StringBuilder();
        return text;
    }
}
