package dev.baton.model;

/** The directives without arguments that a field can carry. */
public enum Trait {
    FILTER,
    SORT,
    HIDDEN,
    PUBLIC
}
