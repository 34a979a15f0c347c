package dev.baton.internal.access;

/** Ends the work on a value that needs rows which are not loaded yet. It starts again once they are. */
final class PendingLoadException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Match.Pending pending;

    PendingLoadException(Match.Pending pending) {
        super(null, null, false, false);
        this.pending = pending;
    }

    /** The match, unless it waits for a load. */
    static Match unlessPending(Match match) {
        if (match instanceof Match.Pending waiting) {
            throw new PendingLoadException(waiting);
        }
        return match;
    }

    Match.Pending pending() {
        return pending;
    }
}
