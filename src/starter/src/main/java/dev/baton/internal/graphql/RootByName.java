package dev.baton.internal.graphql;

import dev.baton.internal.model.Model;
import dev.baton.internal.model.Source;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLTypeReference;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.SchemaDirectiveWiring;
import graphql.schema.idl.SchemaDirectiveWiringEnvironment;

/**
 * Makes a payload's {@code query} refer to {@code Query} by name. Federation replaces that type with one that has its own
 * fields too, and a field that held the old one would leave the schema with two.
 */
final class RootByName implements SchemaDirectiveWiring {
    static boolean neededBy(Model model) {
        return model.types().values().stream()
                .flatMap(type -> type.fields().stream())
                .anyMatch(field -> field.source() instanceof Source.Root);
    }

    @Override
    public GraphQLFieldDefinition onField(SchemaDirectiveWiringEnvironment<GraphQLFieldDefinition> environment) {
        GraphQLFieldDefinition field = environment.getElement();
        String declared = GraphQLTypeUtil.simplePrint(field.getType());
        if (!declared.equals("Query") && !declared.equals("Query!")) {
            return field;
        }
        GraphQLOutputType byName = GraphQLTypeReference.typeRef("Query");
        return field.transform(
                builder -> builder.type(declared.endsWith("!") ? GraphQLNonNull.nonNull(byName) : byName));
    }
}
