/** Collects a schema's mistakes, so that one run reports them all. */
@NullMarked
package dev.baton.codegen.report;

import org.jspecify.annotations.NullMarked;
