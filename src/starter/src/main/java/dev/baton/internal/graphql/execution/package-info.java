/**
 * Starts each operation, and adapts graphql-java's execution. Uses plan, request and limit.
 */
@NullMarked
package dev.baton.internal.graphql.execution;

import org.jspecify.annotations.NullMarked;
