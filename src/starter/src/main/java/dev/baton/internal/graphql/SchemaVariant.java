package dev.baton.internal.graphql;

import graphql.schema.FieldCoordinates;
import java.util.Set;

/**
 * As a bean, has the server run another of the generated schema files.
 *
 * @param selfGuarded the fields that its supplier adds and serves, and around which no token check is put
 */
public record SchemaVariant(String file, Set<FieldCoordinates> selfGuarded) {
    static final SchemaVariant PLAIN = new SchemaVariant("schema.graphql", Set.of());
}
