/** Reads a schema folder into syntax trees, with extensions merged and Baton's directives checked. */
@NullMarked
package dev.baton.codegen.parse;

import org.jspecify.annotations.NullMarked;
