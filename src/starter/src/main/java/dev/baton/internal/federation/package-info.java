/**
 * Serves {@code _service} and {@code _entities} for Apollo Federation 2. Uses graphql and request.
 */
@NullMarked
package dev.baton.internal.federation;

import org.jspecify.annotations.NullMarked;
