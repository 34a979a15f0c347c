package dev.baton.internal.model;

import java.util.UUID;

/** What sort of named type a field has, once its lists are stripped. */
public enum Kind {
    ID,
    STRING,
    INT,
    FLOAT,
    BOOLEAN,
    DATE_TIME,
    DATE,
    LONG,
    DECIMAL,
    UUID,
    JSON,
    /** A team's scalar with {@code @scalar}. */
    SCALAR,
    /** The same, where the stored values have the scalar's order. */
    ORDERED_SCALAR,
    ENUM,
    /** An object type with no collection of its own. */
    EMBEDDED,
    /** A type with {@code @collection}, an interface or union of such types, or an entity that another service owns. */
    ROW,
    /** A connection of a stored type. */
    CONNECTION,
    INPUT,
    /** Any other scalar, interface or union: Baton passes it through. */
    OTHER;

    public boolean numeric() {
        return this == INT || this == FLOAT || this == LONG || this == DECIMAL;
    }

    /** Whether a team's class gives the values their meaning. */
    public boolean teams() {
        return this == SCALAR || this == ORDERED_SCALAR;
    }

    public boolean ordered() {
        return numeric() || this == STRING || this == DATE_TIME || this == DATE || this == ORDERED_SCALAR;
    }

    /** Whether values can be told equal. */
    public boolean leaf() {
        return ordered() || this == ID || this == BOOLEAN || this == ENUM || this == UUID || this == SCALAR;
    }
}
