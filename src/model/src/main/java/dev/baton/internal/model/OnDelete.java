package dev.baton.internal.model;

/** What happens to a row when the row that it refers to is deleted. */
public enum OnDelete {
    CASCADE,
    SET_NULL,
    RESTRICT
}
