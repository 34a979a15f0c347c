package dev.baton.internal.model;

/** What the server writes into a {@code @set} field. */
public enum Stamp {
    VIEWER,
    CREATED_AT,
    UPDATED_AT,
    VERSION
}
