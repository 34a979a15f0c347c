package dev.baton.codegen.diff;

import dev.baton.codegen.diff.Difference.Severity;
import graphql.language.AstPrinter;
import graphql.language.Node;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLImplementingType;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedSchemaElement;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import graphql.schema.InputValueWithState;
import graphql.schema.idl.ScalarInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares every type of two schemas. The {@code SchemaDiff} of graphql-java follows fields from the roots, which
 * misses a type that only {@code node} returns.
 */
public final class Comparison {
    private final List<Difference> found = new ArrayList<>();

    private record Input(
            String name, GraphQLType type, @Nullable String fallback) {
        static Input of(String name, GraphQLType type, InputValueWithState fallback) {
            return new Input(
                    name,
                    type,
                    fallback.getValue() instanceof Node<?> value ? AstPrinter.printAstCompact(value) : null);
        }

        boolean required() {
            return type instanceof GraphQLNonNull && fallback == null;
        }
    }

    private Comparison() {}

    /** The breaking changes first. Additions that no client can notice are left out. */
    public static List<Difference> of(GraphQLSchema earlier, GraphQLSchema later) {
        Comparison comparison = new Comparison();
        comparison.root("query", earlier.getQueryType(), later.getQueryType());
        comparison.root("mutation", earlier.getMutationType(), later.getMutationType());
        comparison.root("subscription", earlier.getSubscriptionType(), later.getSubscriptionType());
        comparison.match(types(earlier), types(later), GraphQLNamedType::getName, comparison::type, added -> {});
        comparison.match(
                earlier.getDirectives(),
                later.getDirectives(),
                each -> "@" + each.getName(),
                comparison::directive,
                added -> {});
        return comparison.found.stream()
                .sorted(Comparator.comparing(Difference::severity).thenComparing(Difference::place))
                .toList();
    }

    /**
     * Leaves out the built-in scalars. They exist only while a field uses them, and that field's change is reported.
     */
    private static List<GraphQLNamedType> types(GraphQLSchema schema) {
        return schema.getAllTypesAsList().stream()
                .filter(type -> !ScalarInfo.isGraphqlSpecifiedScalar(type.getName()))
                .toList();
    }

    private void root(String operation, @Nullable GraphQLObjectType earlier, @Nullable GraphQLObjectType later) {
        if (earlier != null && (later == null || !later.getName().equals(earlier.getName()))) {
            breaking(earlier.getName(), "is no longer the " + operation + " type");
        }
    }

    private void type(GraphQLNamedType earlier, GraphQLNamedType later) {
        String name = earlier.getName();
        if (earlier.getClass() != later.getClass()) {
            breaking(name, "changed from " + kind(earlier) + " to " + kind(later));
        } else if (earlier instanceof GraphQLImplementingType was && later instanceof GraphQLImplementingType is) {
            match(
                    was.getFieldDefinitions(),
                    is.getFieldDefinitions(),
                    field -> name + "." + field.getName(),
                    (a, b) -> field(name + "." + a.getName(), a, b),
                    added -> {});
            without(was.getInterfaces(), is.getInterfaces())
                    .forEach(lost -> breaking(name, "no longer implements " + lost));
            without(is.getInterfaces(), was.getInterfaces()).forEach(gained -> risky(name, "now implements " + gained));
        } else if (earlier instanceof GraphQLUnionType was && later instanceof GraphQLUnionType is) {
            without(was.getTypes(), is.getTypes()).forEach(lost -> breaking(name, "no longer includes " + lost));
            without(is.getTypes(), was.getTypes()).forEach(gained -> risky(name, "now includes " + gained));
        } else if (earlier instanceof GraphQLEnumType was && later instanceof GraphQLEnumType is) {
            without(was.getValues(), is.getValues()).forEach(lost -> breaking(name + "." + lost, "was removed"));
            without(is.getValues(), was.getValues()).forEach(gained -> risky(name + "." + gained, "was added"));
        } else if (earlier instanceof GraphQLInputObjectType was && later instanceof GraphQLInputObjectType is) {
            inputs(fields(was), fields(is), field -> name + "." + field.name());
            if (is.isOneOf() && !was.isOneOf()) {
                breaking(name, "now takes only one field");
            }
        }
    }

    private void field(String place, GraphQLFieldDefinition earlier, GraphQLFieldDefinition later) {
        if (!fits(later.getType(), earlier.getType())) {
            breaking(place, retyped(earlier.getType(), later.getType()));
        }
        arguments(place, earlier.getArguments(), later.getArguments());
    }

    private void directive(GraphQLDirective earlier, GraphQLDirective later) {
        String place = "@" + earlier.getName();
        if (!later.validLocations().containsAll(earlier.validLocations())
                || (earlier.isRepeatable() && !later.isRepeatable())) {
            breaking(place, "is allowed in fewer places");
        }
        arguments(place, earlier.getArguments(), later.getArguments());
    }

    private void arguments(String owner, List<GraphQLArgument> earlier, List<GraphQLArgument> later) {
        Function<GraphQLArgument, Input> input =
                argument -> Input.of(argument.getName(), argument.getType(), argument.getArgumentDefaultValue());
        inputs(
                earlier.stream().map(input).toList(),
                later.stream().map(input).toList(),
                argument -> owner + "(" + argument.name() + ":)");
    }

    private void inputs(List<Input> earlier, List<Input> later, Function<Input, String> place) {
        BiConsumer<Input, Input> compare = (was, is) -> {
            if (!fits(was.type(), is.type())) {
                breaking(place.apply(was), retyped(was.type(), is.type()));
            } else if (is.required() && !was.required()) {
                breaking(place.apply(was), "lost its default, and is now required");
            } else if (!was.required() && !Objects.equals(was.fallback(), is.fallback())) {
                risky(
                        place.apply(was),
                        "changed its default from " + Objects.requireNonNullElse(was.fallback(), "none") + " to "
                                + Objects.requireNonNullElse(is.fallback(), "none"));
            }
        };
        match(earlier, later, place, compare, added -> {
            if (added.required()) {
                breaking(place.apply(added), "was added, and is required");
            }
        });
    }

    /** Pairs the members of two lists by their places, and reports those that are gone. */
    private <T> void match(
            List<T> earlier, List<T> later, Function<T, String> place, BiConsumer<T, T> both, Consumer<T> added) {
        Map<String, T> remaining = new LinkedHashMap<>();
        later.forEach(member -> remaining.put(place.apply(member), member));
        for (T was : earlier) {
            T is = remaining.remove(place.apply(was));
            if (is == null) {
                breaking(place.apply(was), "was removed");
            } else {
                both.accept(was, is);
            }
        }
        remaining.values().forEach(added);
    }

    /** Whether every value of one type is a value of the other. */
    private static boolean fits(GraphQLType value, GraphQLType place) {
        if (value instanceof GraphQLNonNull given) {
            return fits(given.getWrappedType(), place instanceof GraphQLNonNull asked ? asked.getWrappedType() : place);
        }
        if (value instanceof GraphQLList given && place instanceof GraphQLList asked) {
            return fits(given.getWrappedType(), asked.getWrappedType());
        }
        return GraphQLTypeUtil.simplePrint(value).equals(GraphQLTypeUtil.simplePrint(place));
    }

    private static List<Input> fields(GraphQLInputObjectType type) {
        return type.getFields().stream()
                .map(field -> Input.of(field.getName(), field.getType(), field.getInputFieldDefaultValue()))
                .toList();
    }

    private static Stream<String> without(
            List<? extends GraphQLNamedSchemaElement> these, List<? extends GraphQLNamedSchemaElement> those) {
        Set<String> known =
                those.stream().map(GraphQLNamedSchemaElement::getName).collect(Collectors.toSet());
        return these.stream().map(GraphQLNamedSchemaElement::getName).filter(name -> !known.contains(name));
    }

    private static String retyped(GraphQLType earlier, GraphQLType later) {
        return "changed from " + GraphQLTypeUtil.simplePrint(earlier) + " to " + GraphQLTypeUtil.simplePrint(later);
    }

    private static String kind(GraphQLNamedType type) {
        return type.getClass()
                .getSimpleName()
                .replaceAll("^GraphQL|(Object)?Type$", "")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^$", "type");
    }

    private void breaking(String place, String what) {
        found.add(new Difference(Severity.BREAKING, place, what));
    }

    private void risky(String place, String what) {
        found.add(new Difference(Severity.RISKY, place, what));
    }
}
