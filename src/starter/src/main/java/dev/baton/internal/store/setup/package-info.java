/**
 * Readies a database: its collections, indexes and seed data. Uses store.
 */
@NullMarked
package dev.baton.internal.store.setup;

import org.jspecify.annotations.NullMarked;
