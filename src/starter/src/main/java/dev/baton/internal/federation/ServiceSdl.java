package dev.baton.internal.federation;

import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.idl.SchemaPrinter;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code _service.sdl}. Subgraphs whose {@code Node} types differ cannot share {@code Query.node}, so all but one
 * leave it out of what they tell the gateway, and go on serving it to their direct clients.
 */
public final class ServiceSdl extends GraphQLTypeVisitorStub {
    public static final FieldCoordinates FIELD = FieldCoordinates.coordinates("_Service", "sdl");

    /* Composition knows the first four, and the others are about how this server executes. */
    private static final Set<String> BUILT_IN =
            Set.of("include", "skip", "deprecated", "specifiedBy", "defer", "experimental_disableErrorPropagation");

    private final boolean node;
    private volatile @Nullable String sdl;

    public ServiceSdl(boolean node) {
        this.node = node;
    }

    @Override
    public TraversalControl visitGraphQLObjectType(
            GraphQLObjectType type, TraverserContext<GraphQLSchemaElement> context) {
        if (type.getName().equals(FIELD.getTypeName())) {
            DataFetcher<String> fetcher = environment -> sdl(environment.getGraphQLSchema());
            context.getVarFromParents(GraphQLCodeRegistry.Builder.class).dataFetcher(FIELD, fetcher);
        }
        return TraversalControl.CONTINUE;
    }

    private String sdl(GraphQLSchema schema) {
        String known = sdl;
        if (known == null) {
            List<GraphQLFieldDefinition> omitted = schema.getQueryType().getFieldDefinitions().stream()
                    .filter(field -> !node && List.of("node", "nodes").contains(field.getName()))
                    .toList();
            known = new SchemaPrinter(SchemaPrinter.Options.defaultOptions()
                            .includeSchemaDefinition(true)
                            .includeDirectiveDefinition(name -> !BUILT_IN.contains(name))
                            .includeSchemaElement(element -> !omitted.contains(element)))
                    .print(schema);
            sdl = known;
        }
        return known;
    }
}
