package dev.baton.internal.access;

/** Says that a value needs something of the token which it lacks, or has with another type. */
public final class MissingClaimException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** {@code needed} names the claim, as in "the claim 'tenant'". */
    MissingClaimException(String needed) {
        super(needed, null, false, false);
    }
}
