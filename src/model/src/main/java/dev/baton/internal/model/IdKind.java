package dev.baton.internal.model;

import java.util.UUID;

/** The BSON type of a collection's {@code _id}. */
public enum IdKind {
    OBJECT_ID,
    STRING,
    INT,
    UUID,
    UUID_JAVA_LEGACY,
    UUID_CSHARP_LEGACY,
    UUID_PYTHON_LEGACY;

    /** Whether this is binary subtype 4, or subtype 3 in one of the byte orders that drivers once chose. */
    public boolean uuid() {
        return compareTo(UUID) >= 0;
    }
}
