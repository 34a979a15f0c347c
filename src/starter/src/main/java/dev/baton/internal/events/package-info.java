/**
 * Tells subscribers of committed writes, each under their own rules. Uses request and store.
 */
@NullMarked
package dev.baton.internal.events;

import org.jspecify.annotations.NullMarked;
