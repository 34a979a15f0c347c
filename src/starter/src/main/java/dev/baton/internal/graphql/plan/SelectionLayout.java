package dev.baton.internal.graphql.plan;

import graphql.GraphQLContext;
import graphql.execution.MergedField;
import graphql.execution.MergedSelectionSet;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields that one place in an operation selects of one type: the plain leaves, and the rest. */
public final class SelectionLayout {
    private final List<String> keys;
    private final @Nullable Leaf[] leaves;
    private final MergedSelectionSet rest;

    private record Leaf(PureFetcher fetcher, GraphQLType type, boolean required) {}

    public SelectionLayout(GraphQLSchema schema, GraphQLObjectType type, MergedSelectionSet selected) {
        keys = List.copyOf(selected.getKeys());
        leaves = new Leaf[keys.size()];
        Map<String, MergedField> others = new LinkedHashMap<>();
        for (int i = 0; i < leaves.length; i++) {
            MergedField field = selected.getSubField(keys.get(i));
            leaves[i] = leaf(schema, type, field.getName());
            if (leaves[i] == null) {
                others.put(keys.get(i), field);
            }
        }
        rest = MergedSelectionSet.newMergedSelectionSet().subFields(others).build();
    }

    public MergedSelectionSet rest() {
        return rest;
    }

    /**
     * The object with its leaves filled in, and a slot for each other field. Null if any leaf fails, so that
     * graphql-java reports the error.
     */
    @Nullable
    public Map<String, @Nullable Object> start(Object source, GraphQLContext context, Locale locale) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>(2 * leaves.length);
        try {
            for (int i = 0; i < leaves.length; i++) {
                Leaf leaf = leaves[i];
                Object value = leaf == null ? null : leaf.fetcher().read(source);
                if (PureFetcher.UNKNOWN.equals(value)) {
                    return null;
                }
                if (leaf != null && value != null) {
                    value = leaf.type() instanceof GraphQLScalarType scalar
                            ? scalar.getCoercing().serialize(value, context, locale)
                            : ((GraphQLEnumType) leaf.type()).serialize(value, context, locale);
                }
                if (leaf != null && leaf.required() && value == null) {
                    return null;
                }
                object.put(keys.get(i), value);
            }
        } catch (RuntimeException unreadable) {
            return null;
        }
        return object;
    }

    private static @Nullable Leaf leaf(GraphQLSchema schema, GraphQLObjectType type, String name) {
        if (name.equals("__typename")) {
            return new Leaf(source -> type.getName(), graphql.Scalars.GraphQLString, true);
        }
        GraphQLFieldDefinition field = type.getFieldDefinition(name);
        if (field == null) {
            return null;
        }
        GraphQLType bare = GraphQLTypeUtil.unwrapNonNull(field.getType());
        // A field rule or a team's middleware wraps the fetcher, which is then no longer plain.
        return (bare instanceof GraphQLScalarType || bare instanceof GraphQLEnumType)
                        && schema.getCodeRegistry().getDataFetcher(type, field) instanceof PureFetcher plain
                        && plain.pure()
                ? new Leaf(plain, bare, GraphQLTypeUtil.isNonNull(field.getType()))
                : null;
    }
}
