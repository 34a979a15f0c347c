/**
 * Derives the indexes that a schema needs.
 */
@NullMarked
package dev.baton.internal.store.index;

import org.jspecify.annotations.NullMarked;
