/**
 * Scalars of a team's own, and their stored form. Supported API.
 */
@NullMarked
package dev.baton.value;

import org.jspecify.annotations.NullMarked;
