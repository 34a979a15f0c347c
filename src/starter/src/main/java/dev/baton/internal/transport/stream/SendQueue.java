package dev.baton.internal.transport.stream;

import dev.baton.internal.limit.ByteBudget;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The messages that a connection has yet to send. Its owner does the locking. */
final class SendQueue {
    static final String TOO_SLOW =
            "This client reads too slowly, and has missed events. Subscribe again, and then refetch.";

    // A connection that is not behind gets a message this short even while slow ones fill the shared budget.
    private static final int ALWAYS_FITS = 32 << 10;
    // And one this long while they hold less than twice that, which lasts until the slow ones are cut off.
    private static final int ORDINARY = 512 << 10;

    private final Deque<String> messages = new ArrayDeque<>();
    private final long most;
    private final ByteBudget shared;
    private final Runnable overflowed;
    private long characters;
    private long sending;

    /** {@code shared} counts the characters of all queues, with the message that each is sending. */
    SendQueue(long most, ByteBudget shared, Runnable overflowed) {
        this.most = most;
        this.shared = shared;
        this.overflowed = overflowed;
    }

    /** Takes a message, of any size, unless it is full. Then it drops all that it holds, and says no. */
    boolean offer(String message) {
        if (characters >= most || !hasRoom(characters + message.length())) {
            clear();
            overflowed.run();
            return false;
        }
        addLast(message);
        return true;
    }

    private boolean hasRoom(long total) {
        return total <= ALWAYS_FITS
                || shared.used() < (characters + sending == 0 && total <= ORDINARY ? 2 : 1) * shared.capacity();
    }

    /** Takes a last message, full or not. */
    void addLast(String message) {
        messages.add(message);
        characters += message.length();
        shared.force(message.length());
    }

    /** The next message, once the one before has been sent. */
    @Nullable
    String poll() {
        String message = messages.poll();
        shared.giveBack(sending);
        sending = message == null ? 0 : message.length();
        characters -= sending;
        return message;
    }

    void clear() {
        messages.clear();
        shared.giveBack(characters + sending);
        characters = 0;
        sending = 0;
    }
}
