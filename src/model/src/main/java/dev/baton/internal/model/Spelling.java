package dev.baton.internal.model;

/**
 * A second BSON type in which a field holds an id or a UUID. Both are read and matched.
 *
 * @param own the type of the {@code _id} that is meant
 * @param written whether new values are stored as {@code other}
 */
public record Spelling(IdKind own, IdKind other, boolean written) {}
