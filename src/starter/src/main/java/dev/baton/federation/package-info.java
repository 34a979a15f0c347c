/** Makes the server an Apollo Federation 2 subgraph: {@code _service} and {@code _entities}. Uses graphql and all below it. */
@NullMarked
package dev.baton.federation;

import org.jspecify.annotations.NullMarked;
