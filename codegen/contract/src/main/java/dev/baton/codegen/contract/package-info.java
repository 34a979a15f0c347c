/**
 * Contract tests, derived from a schema and run over HTTP against any server that claims to serve it. They use nothing
 * of the runtime, so that a fault in it cannot hide in both the answer and the expectation.
 */
@NullMarked
package dev.baton.codegen.contract;

import org.jspecify.annotations.NullMarked;
