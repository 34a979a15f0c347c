package dev.baton.store;

/** Another writer came first. The transaction is undone and tried again. */
public final class ConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConflictException() {
        super("Another write came first", null, false, false);
    }
}
