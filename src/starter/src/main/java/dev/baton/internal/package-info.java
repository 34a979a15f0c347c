/**
 * Baton's own code. Nothing below this package is supported, public or not, and any release may change it.
 */
@NullMarked
package dev.baton.internal;

import org.jspecify.annotations.NullMarked;
