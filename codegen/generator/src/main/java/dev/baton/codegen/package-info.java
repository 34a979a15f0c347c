/** The generator: parse, build a checked model, emit. Of the runtime it uses only {@code dev.baton.model}. */
@NullMarked
package dev.baton.codegen;

import org.jspecify.annotations.NullMarked;
