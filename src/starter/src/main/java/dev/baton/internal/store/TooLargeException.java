package dev.baton.internal.store;

/** A row and those joined to it pass MongoDB's 16 MB for one document. Read apart, each fits. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLargeException(String collection, Throwable cause) {
        super("A row of " + collection + " is too large to be read together with others", cause);
    }
}
