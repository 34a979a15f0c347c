/**
 * Pools for background work.
 */
@NullMarked
package dev.baton.internal.thread;

import org.jspecify.annotations.NullMarked;
