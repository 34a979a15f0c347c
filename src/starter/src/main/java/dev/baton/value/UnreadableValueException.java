package dev.baton.value;

import org.bson.BsonValue;

/**
 * A stored value does not have the type that the schema gives it. Throw it from {@link Codec#decode}.
 *
 * <p>A client gets an {@code INTERNAL} error for that field, and the log says which row it was. The message names only
 * the BSON type that was found, so keep stored data out of {@code expected}.
 *
 * <pre>{@code
 * if (!stored.isString()) {
 *     throw new UnreadableValueException("a color as text", stored);
 * }
 * }</pre>
 */
public final class UnreadableValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableValueException(String expected, BsonValue found) {
        super("Expected " + expected + ", but the stored value is of BSON type " + found.getBsonType());
    }
}
