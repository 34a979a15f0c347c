/**
 * What a client is told of each failure.
 */
@NullMarked
package dev.baton.internal.graphql.error;

import org.jspecify.annotations.NullMarked;
