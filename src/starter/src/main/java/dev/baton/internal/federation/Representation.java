package dev.baton.internal.federation;

import dev.baton.error.ApiException;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.id.StoredForm;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Trait;
import graphql.schema.CoercingParseValueException;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * What a gateway sends to name one entity. GraphQL validates nothing inside it, so every value is checked here.
 *
 * @param argument its place in the request, for errors
 */
record Representation(
        Model model, DataFetchingEnvironment environment, Map<?, ?> fields, String typeName, String argument) {
    static Representation of(Model model, DataFetchingEnvironment environment, Object given, String argument) {
        if (given instanceof Map<?, ?> fields && fields.get("__typename") instanceof String name) {
            return new Representation(model, environment, fields, name, argument);
        }
        throw ApiException.badArgument(argument, "an object with a __typename", quote(given));
    }

    /** The entity's type. For an interface, which an {@code @interfaceObject} subgraph sends, the global ID tells. */
    ObjectType type() {
        GraphQLSchema schema = environment.getGraphQLSchema();
        String name = typeName;
        if (schema.getType(name) instanceof GraphQLInterfaceType shared
                && shared.hasAppliedDirective("key")
                && fields.get("id") instanceof String id) {
            String expected = "an ID of a type that implements " + name;
            name = GlobalId.parse(id, argument + ".id", expected).type();
            if (!(schema.getType(name) instanceof GraphQLObjectType member && schema.isPossibleType(shared, member))) {
                throw ApiException.badArgument(argument + ".id", expected, "one of type " + quote(name));
            }
        }
        ObjectType type = model.types().get(name);
        if (type == null || type.keys().isEmpty()) {
            throw ApiException.badArgument(
                    argument + ".__typename", "an entity that this subgraph resolves", quote(name));
        }
        return type;
    }

    /** The stored form of the first key that is given whole. */
    BsonDocument key(ObjectType type) {
        for (List<String> key : type.keys()) {
            if (fields.keySet().containsAll(key)) {
                return document(type, field -> key.contains(field.name()), fields, argument);
            }
        }
        String keys = type.keys().stream().map(key -> String.join(" and ", key)).collect(Collectors.joining(", or "));
        throw ApiException.badArgument(argument, "a key of " + type.name() + " (" + keys + ")", "none");
    }

    /** The stored form of the {@code @external} fields that the gateway has fetched for a {@code @requires}. */
    BsonDocument external(ObjectType type) {
        return document(type, field -> field.is(Trait.EXTERNAL), fields, argument);
    }

    private BsonDocument document(ObjectType type, Predicate<Field> wanted, Map<?, ?> given, String path) {
        BsonDocument document = new BsonDocument();
        for (Field field : type.fields()) {
            if (field.stored() && wanted.test(field) && given.containsKey(field.name())) {
                document.put(
                        field.path(),
                        value(type, field, field.shape(), given.get(field.name()), path + "." + field.name()));
            }
        }
        return document;
    }

    private BsonValue value(ObjectType owner, Field field, Shape shape, @Nullable Object given, String path) {
        Shape item = shape.item();
        if (given == null) {
            return BsonNull.VALUE;
        }
        if (item != null) {
            if (!(given instanceof List<?> items)) {
                throw ApiException.badArgument(path, "a list", quote(given));
            }
            BsonArray array = new BsonArray();
            items.forEach(each -> array.add(value(owner, field, item, each, path + "[" + array.size() + "]")));
            return array;
        }
        if (shape.kind() == Kind.JSON || shape.kind().teams()) {
            return StoredForm.of(model, owner, field, parsed(shape, given, path), path);
        }
        if (shape.kind().leaf()) {
            return StoredForm.of(model, owner, field, leaf(shape, given, path), path);
        }
        if (!(given instanceof Map<?, ?> inner)) {
            throw ApiException.badArgument(path, "an object", quote(given));
        }
        ObjectType target = model.target(field);
        if (field.embedded()) {
            return document(target, any -> true, inner, path);
        }
        Field id = target.idField();
        return value(target, id, id.shape(), inner.get(id.name()), path + "." + id.name());
    }

    /** The value as graphql-java would have read it in a variable of its type. */
    private Object leaf(Shape shape, Object given, String path) {
        // Its ID would take the text of anything.
        if (given instanceof Map || given instanceof List) {
            throw ApiException.badArgument(path, "a value of type " + shape.type(), quote(given));
        }
        return parsed(shape, given, path);
    }

    private Object parsed(Shape shape, Object given, String path) {
        GraphQLType type = environment.getGraphQLSchema().getType(shape.type());
        try {
            return Objects.requireNonNull(
                    type instanceof GraphQLEnumType choices
                            ? choices.parseValue(given, environment.getGraphQlContext(), Locale.ROOT)
                            : ((GraphQLScalarType) Objects.requireNonNull(type))
                                    .getCoercing()
                                    .parseValue(given, environment.getGraphQlContext(), Locale.ROOT));
        } catch (CoercingParseValueException wrong) {
            throw ApiException.badArgument(path, "a value of type " + shape.type(), quote(given));
        }
    }

    private static String quote(Object given) {
        if (given instanceof Map || given instanceof List) {
            return given instanceof Map ? "another object" : "a list";
        }
        return given instanceof Boolean || given instanceof Integer
                ? given.toString()
                : ApiException.quote(given.toString());
    }
}
