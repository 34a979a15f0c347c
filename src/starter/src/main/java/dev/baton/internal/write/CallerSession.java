package dev.baton.internal.write;

import dev.baton.internal.access.Access;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Transaction;
import java.util.Objects;

/**
 * A caller's rules, together with the session that they read through. A write needs both. {@link Access} does not give
 * its session away, so only the code that opened one can make this.
 */
public record CallerSession(Access access, Session session) {
    /** The running transaction, which a write must have. */
    public Transaction transaction() {
        return Objects.requireNonNull(session.transaction(), "A write needs a transaction");
    }

    /** Throws the failure that has ended the transaction, if one has. */
    void requireUsable() {
        transaction().requireUsable();
    }

    public void afterCommit(Runnable action) {
        transaction().afterCommit(action);
    }
}
