/** The Maven plugin's goals. They call the generator, and nothing depends on them. */
@NullMarked
package dev.baton.codegen.maven;

import org.jspecify.annotations.NullMarked;
