package dev.baton.internal.model;

/** What a create does when a row has its id or unique key already. */
public enum IfExists {
    FAIL,
    KEEP,
    UPDATE
}
