package dev.baton.internal.graphql.fetch;

import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A field's arguments with each scalar as JSON, so that they can be compared whichever Java class a scalar has. */
final class ArgumentJson {
    private ArgumentJson() {}

    static Map<String, @Nullable Object> of(DataFetchingEnvironment environment, Map<String, Object> arguments) {
        Map<String, @Nullable Object> json = new HashMap<>();
        arguments.forEach((name, value) -> json.put(
                name,
                of(
                        environment,
                        environment.getFieldDefinition().getArgument(name).getType(),
                        value)));
        return json;
    }

    private static @Nullable Object of(
            DataFetchingEnvironment environment, GraphQLType declared, @Nullable Object value) {
        GraphQLType type = GraphQLTypeUtil.unwrapNonNull(declared);
        if (type instanceof GraphQLList list && value instanceof List<?> items) {
            return items.stream()
                    .map(item -> of(environment, list.getWrappedType(), item))
                    .toList();
        }
        if (type instanceof GraphQLInputObjectType input && value instanceof Map<?, ?> fields) {
            Map<Object, @Nullable Object> json = new HashMap<>();
            fields.forEach((name, field) -> json.put(
                    name, of(environment, input.getField(name.toString()).getType(), field)));
            return json;
        }
        if (type instanceof GraphQLScalarType scalar && value != null) {
            try {
                return scalar.getCoercing().serialize(value, environment.getGraphQlContext(), environment.getLocale());
            } catch (RuntimeException inputOnly) {
                // A scalar that no field returns may not know how to be written.
                return value;
            }
        }
        return value;
    }
}
