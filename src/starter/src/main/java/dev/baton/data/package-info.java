/**
 * What a team's code reads and writes the data with: contexts, repositories, hooks and policies. Supported API.
 */
@NullMarked
package dev.baton.data;

import org.jspecify.annotations.NullMarked;
