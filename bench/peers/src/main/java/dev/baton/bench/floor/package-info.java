/** The same work with no GraphQL. */
@NullMarked
package dev.baton.bench.floor;

import org.jspecify.annotations.NullMarked;
