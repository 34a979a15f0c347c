/** Serves the model on DGS: fetchers, their guards, the limits and the error table. Uses data and all below it. */
@NullMarked
package dev.baton.graphql;

import org.jspecify.annotations.NullMarked;
