/**
 * Who the caller is and what the rules let them see: the one door to the data. Uses model, value, id, error and store.
 */
@NullMarked
package dev.baton.access;

import org.jspecify.annotations.NullMarked;
