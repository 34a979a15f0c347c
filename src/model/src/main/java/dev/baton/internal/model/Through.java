package dev.baton.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * The way that a {@code @through} connection takes.
 *
 * @param field the parent's field where it starts: a list of references, or the way to the rows of {@code join}
 * @param join null for a list of references
 */
public record Through(String field, @Nullable Join join) {
    /** A type whose rows each tie a parent, by the reference {@code from}, to what {@code to} refers to. */
    public record Join(String type, String from, String to) {}
}
