/**
 * Compares BSON values as MongoDB does, and converts them for generated code.
 */
@NullMarked
package dev.baton.internal.value;

import org.jspecify.annotations.NullMarked;
