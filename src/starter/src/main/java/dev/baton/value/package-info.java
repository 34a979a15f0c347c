/** Turns BSON values into Java values and back, without reflection, and compares them as MongoDB does. */
@NullMarked
package dev.baton.value;

import org.jspecify.annotations.NullMarked;
