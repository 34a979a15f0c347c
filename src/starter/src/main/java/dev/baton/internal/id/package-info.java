/**
 * Global IDs, and the text form of each kind of {@code _id} inside them. Uses model, value and error.
 */
@NullMarked
package dev.baton.internal.id;

import org.jspecify.annotations.NullMarked;
