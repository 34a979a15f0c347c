/**
 * Meters, traces, the slow-operation log and explanations for developers. Uses model, error and limit.
 */
@NullMarked
package dev.baton.internal.observe;

import org.jspecify.annotations.NullMarked;
