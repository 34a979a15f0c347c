package dev.baton.model;

/** What a rule can grant. */
public enum Action {
    READ,
    CREATE,
    UPDATE,
    DELETE
}
