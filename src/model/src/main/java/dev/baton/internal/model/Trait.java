package dev.baton.internal.model;

/** What a field's directives switch on. */
public enum Trait {
    FILTER,
    /** A filter can state conditions on the rows that the field leads to. */
    ACROSS,
    SORT,
    HIDDEN,
    PUBLIC,
    /** Another subgraph resolves the field, and a gateway may send its value. */
    EXTERNAL
}
