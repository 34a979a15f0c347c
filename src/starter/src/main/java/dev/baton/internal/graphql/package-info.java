/**
 * Gives DGS the generated schema, and puts guards around every fetcher. Uses the packages below this one.
 */
@NullMarked
package dev.baton.internal.graphql;

import org.jspecify.annotations.NullMarked;
