package dev.baton.internal.error;

/** A mistake in an application's settings or beans, which stops its start-up. */
public final class SetupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String action;

    /** {@code action} tells the reader what to do about the problem. */
    public SetupException(String problem, String action) {
        super(problem);
        this.action = action;
    }

    public String action() {
        return action;
    }
}
