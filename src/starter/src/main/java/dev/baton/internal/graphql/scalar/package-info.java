/**
 * Parses and serializes the scalars beyond GraphQL's own.
 */
@NullMarked
package dev.baton.internal.graphql.scalar;

import org.jspecify.annotations.NullMarked;
