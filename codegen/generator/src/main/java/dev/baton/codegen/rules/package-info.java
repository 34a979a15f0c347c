/** Parses the CEL of a rule and type-checks it into {@link dev.baton.internal.model.Rule}. Uses report. */
@NullMarked
package dev.baton.codegen.rules;

import org.jspecify.annotations.NullMarked;
