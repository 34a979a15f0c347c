/**
 * What an instance and each caller may use: the settings of all limits, admission, memory and the rate limit.
 */
@NullMarked
package dev.baton.internal.limit;

import org.jspecify.annotations.NullMarked;
