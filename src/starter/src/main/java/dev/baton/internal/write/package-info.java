/**
 * Creates, updates and deletes rows, under the rules and constraints, all or nothing. Uses access and store.
 */
@NullMarked
package dev.baton.internal.write;

import org.jspecify.annotations.NullMarked;
