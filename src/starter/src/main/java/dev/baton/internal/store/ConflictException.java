package dev.baton.internal.store;

/** Another transaction wrote the same row first. This one is rolled back and retried. */
public final class ConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConflictException() {
        super("Another write came first", null, false, false);
    }
}
