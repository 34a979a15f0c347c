/** What an instance and each caller may use: turns, memory and the rate limit. Uses error. */
@NullMarked
package dev.baton.limit;

import org.jspecify.annotations.NullMarked;
