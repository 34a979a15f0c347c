/** Writes Java from a checked {@code Api}, with one emitter for each kind of file. It never sees a syntax node. */
@NullMarked
package dev.baton.codegen.emit;

import org.jspecify.annotations.NullMarked;
