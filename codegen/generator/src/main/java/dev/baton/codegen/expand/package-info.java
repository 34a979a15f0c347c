/** Adds what Baton generates to the schema, takes its directives out, and hands the emitters an {@code Api}. */
@NullMarked
package dev.baton.codegen.expand;

import org.jspecify.annotations.NullMarked;
