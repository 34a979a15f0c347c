package dev.baton.codegen.report;

/** The generator cannot go on. The message says why, in full. */
public final class GenerationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public GenerationException(String message) {
        super(message, null, false, false);
    }
}
