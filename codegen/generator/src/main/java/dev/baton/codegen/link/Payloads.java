package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.parse.Snippets;
import dev.baton.internal.model.WriteForm;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes into the schema what its mutations leave out: payload types and {@code clientMutationId}. They are then linked
 * like the team's own.
 */
public final class Payloads {
    public static final String CLIENT_ID = "clientMutationId";
    static final Map<String, Action> ACTIONS =
            Map.of("create", Action.CREATE, "update", Action.UPDATE, "delete", Action.DELETE);

    private static final String GENERATED = "generated";

    private final Sdl sdl;

    private Payloads(Sdl sdl) {
        this.sdl = sdl;
    }

    public static void complete(Sdl sdl) {
        Payloads payloads = new Payloads(sdl);
        // A custom mutation may share the payload of a generated one, so those go first.
        served(sdl).stream()
                .sorted(Comparator.comparing(field -> field.hasDirective("custom")))
                .forEach(payloads::complete);
    }

    /** Whether the type is a payload that the schema left out. */
    public static boolean generated(ObjectTypeDefinition type) {
        return type.getAdditionalData().containsKey(GENERATED);
    }

    /** The mutations that are not left to a team's own DGS fetchers. */
    public static List<FieldDefinition> served(Sdl sdl) {
        return sdl.types().get("Mutation") instanceof ObjectTypeDefinition mutation
                ? mutation.getFieldDefinitions().stream()
                        .filter(field -> directive(field) != null)
                        .toList()
                : List.of();
    }

    /** The directive that implements a mutation. */
    static @Nullable AppliedDirective directive(FieldDefinition field) {
        return Stream.of("custom", "create", "update", "delete")
                .map(name -> Directives.find(field, name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** How the mutation that this directive implements names its rows. A custom one counts as being for one. */
    static WriteForm form(FieldDefinition mutation, AppliedDirective use) {
        boolean list = ACTIONS.containsKey(use.node().getName())
                && mutation.getInputValueDefinitions().stream()
                        .anyMatch(argument -> argument.getName().equals("input")
                                && TypeUtil.simplePrint(argument.getType()).startsWith("["));
        return use.flag("many") ? WriteForm.MATCHING : list ? WriteForm.LIST : WriteForm.ONE;
    }

    private void complete(FieldDefinition mutation) {
        String name = Shapes.name(mutation.getType());
        AppliedDirective use = Objects.requireNonNull(directive(mutation));
        if (!new Shapes(sdl).known(name)
                && sdl.types().get(String.valueOf(use.text("type"))) instanceof ObjectTypeDefinition type) {
            sdl.types().put(name, payload(name, mutation, type, use));
        }
        if (!(sdl.types().get(name) instanceof ObjectTypeDefinition written)
                || written.hasDirective("collection")
                || Sdl.ROOTS.contains(name)) {
            return;
        }
        List<FieldDefinition> fields = new ArrayList<>(written.getFieldDefinitions());
        for (FieldDefinition field : written.getFieldDefinitions()) {
            String row = Shapes.name(field.getType()).replaceFirst("Edge$", "");
            if (new Shapes(sdl).edge(Shapes.name(field.getType()))
                    && fields.stream()
                            .noneMatch(other -> Shapes.name(other.getType()).equals(row))) {
                fields.addAll(Snippets.fields(lowered(row) + ": " + row + " @hidden"));
            }
        }
        InputValueDefinition argument = mutation.getInputValueDefinitions().stream()
                .filter(each -> each.getName().equals("input"))
                .findFirst()
                .orElse(null);
        if (argument != null
                && form(mutation, use) != WriteForm.LIST
                && sdl.types().get(Shapes.name(argument.getType())) instanceof InputObjectTypeDefinition input) {
            addClientId(input);
            if (fields.stream().noneMatch(field -> field.getName().equals(CLIENT_ID))) {
                fields.addAll(Snippets.fields("\"The input's `clientMutationId`.\" clientMutationId: String"));
            }
        }
        sdl.types().put(name, written.transform(builder -> builder.fieldDefinitions(fields)));
    }

    private void addClientId(InputObjectTypeDefinition input) {
        if (!input.hasDirective("oneOf")
                && input.getInputValueDefinitions().stream()
                        .noneMatch(field -> field.getName().equals(CLIENT_ID))) {
            InputValueDefinition added = Snippets.arguments(
                            "\"Any text; the payload repeats it.\" clientMutationId: String")
                    .get(0);
            sdl.types().put(input.getName(), input.transform(builder -> builder.inputValueDefinition(added)));
        }
    }

    private static ObjectTypeDefinition payload(
            String name, FieldDefinition mutation, ObjectTypeDefinition type, AppliedDirective use) {
        boolean delete = use.node().getName().equals("delete");
        boolean one = form(mutation, use) == WriteForm.ONE;
        String subject = one
                ? delete ? "a delete" : "a write of one `" + type.getName() + "`"
                : delete ? "a delete of many rows" : "a write of many `" + type.getName() + "` rows";
        return ObjectTypeDefinition.newObjectTypeDefinition()
                .name(name)
                .description(Snippets.description("What " + subject + " answers."))
                .sourceLocation(mutation.getSourceLocation())
                .additionalData(GENERATED, "")
                .fieldDefinitions(Snippets.fields(one ? fieldsForOne(type, delete) : fieldsForMany(type, delete)))
                .build();
    }

    private static String fieldsForOne(ObjectTypeDefinition type, boolean delete) {
        String row = "\"The row as it is now stored; null if you may not read it.\" %2$s: %1$s\n";
        String edge = type.hasDirective("connection")
                ? "\"The row as an edge, to put into a connection.\" %2$sEdge: %1$sEdge"
                : "";
        return delete
                ? "\"The ID of the row that was deleted.\" deletedId: ID"
                : (row + edge).formatted(type.getName(), lowered(type.getName()));
    }

    private static String fieldsForMany(ObjectTypeDefinition type, boolean delete) {
        return delete ? """
                "How many rows were deleted, not counting those that went with them." count: Int!
                "The ID of each of those rows." deletedIds: [ID!]!
                """ : """
                "How many rows the mutation applied to." count: Int!
                "Those rows as they are now stored; null for one that you may not read." nodes: [%s]
                """.formatted(type.getName());
    }

    private static String lowered(String name) {
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
