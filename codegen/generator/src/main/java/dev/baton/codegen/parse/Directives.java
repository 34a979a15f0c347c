package dev.baton.codegen.parse;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.AstPrinter;
import graphql.language.AstTransformer;
import graphql.language.BooleanValue;
import graphql.language.Directive;
import graphql.language.DirectiveDefinition;
import graphql.language.DirectiveLocation;
import graphql.language.DirectivesContainer;
import graphql.language.EnumTypeDefinition;
import graphql.language.EnumValue;
import graphql.language.EnumValueDefinition;
import graphql.language.FieldDefinition;
import graphql.language.FloatValue;
import graphql.language.InputValueDefinition;
import graphql.language.IntValue;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.ListType;
import graphql.language.Node;
import graphql.language.NodeVisitorStub;
import graphql.language.NonNullType;
import graphql.language.NullValue;
import graphql.language.ObjectTypeDefinition;
import graphql.language.ObjectValue;
import graphql.language.ScalarTypeDefinition;
import graphql.language.StringValue;
import graphql.language.Type;
import graphql.language.TypeDefinition;
import graphql.language.UnionTypeDefinition;
import graphql.language.Value;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.TypeUtil;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import graphql.util.TreeTransformerUtil;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Baton's directives, and the check of every directive that a schema applies. */
public final class Directives {
    private static final TypeDefinitionRegistry BATONS = Definitions.BATONS.current();
    private static final Set<String> GRAPHQLS = Set.of("deprecated", "specifiedBy", "oneOf");

    private static final String OWN = "own";
    private static final Map<String, String> PLACES = Map.of(
            "OBJECT",
            "an object type",
            "FIELD_DEFINITION",
            "a field of an object type",
            "INTERFACE",
            "an interface",
            "UNION",
            "a union",
            "SCALAR",
            "a scalar");

    private Directives() {}

    /** Whether the use makes its type one that Baton serves. {@code @limit} does not, as it may stand on any. */
    public static boolean isBatons(Directive use) {
        return BATONS.getDirectiveDefinition(use.getName()).isPresent()
                && !use.getName().equals("limit")
                && !use.getAdditionalData().containsKey(OWN);
    }

    /** The type with its uses of the team's own directives marked, where those have the names of Baton's. */
    static TypeDefinition<?> markOwnDirectives(TypeDefinition<?> type, Set<String> own) {
        return Collections.disjoint(own, BATONS.getDirectiveDefinitions().keySet())
                ? type
                : (TypeDefinition<?>) new AstTransformer().transform(type, new NodeVisitorStub() {
                    @Override
                    @SuppressWarnings("rawtypes") // As graphql-java declares it.
                    public TraversalControl visitDirective(Directive use, TraverserContext<Node> context) {
                        return own.contains(use.getName())
                                ? TreeTransformerUtil.changeNode(
                                        context, use.transform(builder -> builder.additionalData(OWN, "")))
                                : TraversalControl.CONTINUE;
                    }
                });
    }

    /** Each use of a directive on a type or field. An argument that is wrong, and reported, reads as absent. */
    public static List<AppliedDirective> all(DirectivesContainer<?> owner, String name) {
        DirectiveDefinition definition = BATONS.getDirectiveDefinition(name).orElseThrow();
        List<AppliedDirective> uses = new ArrayList<>();
        for (Directive use : owner.getDirectives(name).stream()
                .filter(each -> !each.getAdditionalData().containsKey(OWN))
                .toList()) {
            Map<String, Value<?>> values = new HashMap<>();
            for (InputValueDefinition parameter : definition.getInputValueDefinitions()) {
                Argument argument = use.getArgument(parameter.getName());
                if (argument != null
                        && !(argument.getValue() instanceof NullValue)
                        && fits(argument.getValue(), parameter.getType())) {
                    values.put(parameter.getName(), argument.getValue());
                }
            }
            uses.add(new AppliedDirective(use, values));
        }
        return uses;
    }

    public static @Nullable AppliedDirective find(DirectivesContainer<?> owner, String name) {
        List<AppliedDirective> uses = all(owner, name);
        return uses.isEmpty() ? null : uses.get(0);
    }

    /** Reports unknown directives, and Baton's own with a wrong place or argument, anywhere below {@code node}. */
    public static void check(Node<?> node, Sdl sdl, Diagnostics diagnostics) {
        Set<String> seen = new HashSet<>();
        for (Node<?> child : node.getChildren()) {
            if (child instanceof Directive use) {
                check(use, node, !seen.add(use.getName()), sdl, diagnostics);
            } else {
                check(child, sdl, diagnostics);
            }
        }
    }

    private static void check(Directive use, Node<?> owner, boolean again, Sdl sdl, Diagnostics diagnostics) {
        String name = "@" + use.getName();
        DirectiveDefinition definition = sdl.directives().containsKey(use.getName())
                ? null
                : BATONS.getDirectiveDefinition(use.getName()).orElse(null);
        if (definition == null) {
            if (!GRAPHQLS.contains(use.getName())
                    && !sdl.directives().containsKey(use.getName())
                    && !sdl.federations(use.getName())) {
                List<String> known = Stream.concat(
                                BATONS.getDirectiveDefinitions().keySet().stream(), FederationSpec.names().stream())
                        .map(each -> "@" + each)
                        .toList();
                diagnostics.report(
                        use,
                        Code.UNKNOWN_DIRECTIVE,
                        "There is no directive " + name + ".",
                        Diagnostics.suggest(name, known, "Define it, or remove it."));
            }
            return;
        }
        List<String> places = definition.getDirectiveLocations().stream()
                .map(DirectiveLocation::getName)
                .toList();
        if (!places.contains(place(owner))) {
            String where = places.stream().map(PLACES::get).collect(Collectors.joining(" or "));
            diagnostics.report(use, Code.DIRECTIVE_MISPLACED, name + " cannot stand here.", "Put it on " + where + ".");
        }
        if (again && !definition.isRepeatable()) {
            diagnostics.report(use, Code.DUPLICATE, name + " is given twice.", "Remove one.");
        }
        checkArguments(use, definition, diagnostics);
    }

    private static String place(Node<?> owner) {
        return Map.<Class<?>, String>of(
                        ObjectTypeDefinition.class,
                        "OBJECT",
                        FieldDefinition.class,
                        "FIELD_DEFINITION",
                        InterfaceTypeDefinition.class,
                        "INTERFACE",
                        UnionTypeDefinition.class,
                        "UNION",
                        ScalarTypeDefinition.class,
                        "SCALAR")
                .entrySet()
                .stream()
                .filter(sort -> sort.getKey().isInstance(owner))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    private static void checkArguments(Directive use, DirectiveDefinition definition, Diagnostics diagnostics) {
        String name = "@" + use.getName();
        Map<String, Type<?>> parameters = new LinkedHashMap<>();
        definition
                .getInputValueDefinitions()
                .forEach(parameter -> parameters.put(parameter.getName(), parameter.getType()));
        Set<String> given = new HashSet<>();
        for (Argument argument : use.getArguments()) {
            Type<?> type = parameters.get(argument.getName());
            if (!given.add(argument.getName())) {
                diagnostics.report(
                        argument, Code.DUPLICATE, name + " is given " + argument.getName() + " twice.", "Remove one.");
            } else if (type == null) {
                String takes = parameters.isEmpty()
                        ? "It takes none."
                        : "It takes " + String.join(", ", parameters.keySet()) + ".";
                diagnostics.report(
                        argument,
                        Code.DIRECTIVE_ARGUMENT,
                        name + " has no argument " + argument.getName() + ".",
                        takes);
            } else if (!fits(argument.getValue(), type)) {
                diagnostics.report(
                        argument.getValue(),
                        Code.DIRECTIVE_ARGUMENT,
                        name + "(" + argument.getName() + ":) cannot be "
                                + AstPrinter.printAstCompact(argument.getValue()) + ".",
                        "Give it " + describe(type) + ".");
            }
        }
        parameters.forEach((parameter, type) -> {
            if (type instanceof NonNullType && !given.contains(parameter)) {
                diagnostics.report(
                        use,
                        Code.DIRECTIVE_ARGUMENT,
                        name + " lacks its argument " + parameter + ".",
                        "Give it " + describe(type) + ".");
            }
        });
    }

    private static boolean fits(Value<?> value, Type<?> type) {
        if (type instanceof NonNullType required) {
            return !(value instanceof NullValue) && fits(value, required.getType());
        }
        if (type instanceof ListType list) {
            return value instanceof ArrayValue items
                    ? items.getValues().stream().allMatch(item -> fits(item, list.getType()))
                    : value instanceof NullValue || fits(value, list.getType());
        }
        return value instanceof NullValue
                || switch (TypeUtil.unwrapAll(type).getName()) {
                    case "String" -> value instanceof StringValue;
                    case "BatonAssignments" ->
                        value instanceof ObjectValue object
                                && object.getObjectFields().stream()
                                        .allMatch(field -> field.getValue() instanceof StringValue);
                    case "Boolean" -> value instanceof BooleanValue;
                    case "Int" ->
                        value instanceof IntValue number && number.getValue().bitLength() < 32;
                    case "Float" -> value instanceof IntValue || value instanceof FloatValue;
                    default ->
                        value instanceof EnumValue choice && choices(type).contains(choice.getName());
                };
    }

    private static List<String> choices(Type<?> type) {
        return BATONS.types().get(TypeUtil.unwrapAll(type).getName()) instanceof EnumTypeDefinition choices
                ? choices.getEnumValueDefinitions().stream()
                        .map(EnumValueDefinition::getName)
                        .toList()
                : List.of();
    }

    private static String describe(Type<?> type) {
        if (TypeUtil.simplePrint(type).equals("BatonAssignments")) {
            return "an expression in quotes for each field, as in {stock: \"stock + 1\"}";
        }
        return choices(type).isEmpty()
                ? "a value of type " + TypeUtil.simplePrint(type)
                : "one of " + String.join(", ", choices(type));
    }
}
