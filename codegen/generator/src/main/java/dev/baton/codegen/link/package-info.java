/** Builds the model from the syntax trees, and reports the mistakes that it meets. Uses parse, rules and report. */
@NullMarked
package dev.baton.codegen.link;

import org.jspecify.annotations.NullMarked;
