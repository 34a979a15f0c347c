/**
 * The error that stops start-up.
 */
@NullMarked
package dev.baton.internal.error;

import org.jspecify.annotations.NullMarked;
