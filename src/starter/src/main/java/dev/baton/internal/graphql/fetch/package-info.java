/**
 * The data fetchers of generated fields. They reach the data only through request.
 */
@NullMarked
package dev.baton.internal.graphql.fetch;

import org.jspecify.annotations.NullMarked;
