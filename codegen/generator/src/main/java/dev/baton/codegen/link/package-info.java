/** Builds the checked model from the syntax trees, and reports what is wrong with it. Uses parse, rules and report. */
@NullMarked
package dev.baton.codegen.link;

import org.jspecify.annotations.NullMarked;
