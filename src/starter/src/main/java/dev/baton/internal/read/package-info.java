/**
 * Finds rows by a unique index, and hides guarded fields from a team's code. Uses access.
 */
@NullMarked
package dev.baton.internal.read;

import org.jspecify.annotations.NullMarked;
