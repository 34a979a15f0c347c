/**
 * The committed writes that subscribers hear of, from a change stream or from this process.
 */
@NullMarked
package dev.baton.internal.store.feed;

import org.jspecify.annotations.NullMarked;
