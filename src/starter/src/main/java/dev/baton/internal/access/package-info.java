/**
 * What the rules let a caller see: the one door to the data. Uses model, value, id, error and store.
 */
@NullMarked
package dev.baton.internal.access;

import org.jspecify.annotations.NullMarked;
