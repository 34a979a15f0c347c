package dev.baton.internal.federation;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Baton as a subgraph.
 *
 * @param enabled Whether the server is an Apollo Federation 2 subgraph, with _service and _entities.
 * @param node Whether this subgraph offers Query.node and Query.nodes to the supergraph. Only one subgraph can.
 */
@ConfigurationProperties("baton.federation")
public record FederationProperties(
        @DefaultValue("false") boolean enabled,
        @DefaultValue("true") boolean node) {}
