package dev.baton.bench.common;

/** An error that the client is told about. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The values of {@code extensions.errorType}. */
    public enum Kind {
        BAD_REQUEST,
        NOT_FOUND,
        PERMISSION_DENIED
    }

    private final Kind kind;

    public Refusal(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
