package dev.baton.internal.model;

import org.jspecify.annotations.Nullable;

/** A {@code @constraint}. On a list, all but the item counts apply to each item. */
public record Constraint(
        @Nullable Integer minLength,
        @Nullable Integer maxLength,
        @Nullable String pattern,
        @Nullable Double min,
        @Nullable Double max,
        @Nullable Integer minItems,
        @Nullable Integer maxItems) {}
