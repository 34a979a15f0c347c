/**
 * How generated code tells the runtime of the classes that a team's hooks and filter middleware take.
 */
@NullMarked
package dev.baton.internal.data;

import org.jspecify.annotations.NullMarked;
