package dev.baton.value;

import org.bson.BsonValue;

/** A stored value does not have the type that the schema gives it. The message holds no stored data. */
public final class UnreadableValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableValueException(String expected, BsonValue found) {
        super("Expected " + expected + ", but the stored value is of BSON type " + found.getBsonType());
    }
}
