/** The command line of {@code baton-cli.jar}. It parses arguments and calls the rest of the generator. */
@NullMarked
package dev.baton.codegen.cli;

import org.jspecify.annotations.NullMarked;
