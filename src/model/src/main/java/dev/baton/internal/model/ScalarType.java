package dev.baton.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A scalar that Baton serves, beyond GraphQL's own and {@code DateTime}.
 *
 * @param javaType for a team's scalar, the class of its values
 * @param implementation for a team's scalar, the class that parses, serializes and stores them
 */
public record ScalarType(
        Kind kind, @Nullable String javaType, @Nullable String implementation) {}
