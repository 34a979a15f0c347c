/**
 * Calls a team's Java for {@code @custom} fields, under their policies. Uses fetch and data.
 */
@NullMarked
package dev.baton.internal.graphql.custom;

import org.jspecify.annotations.NullMarked;
