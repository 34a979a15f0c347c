package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.parse.Snippets;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.ObjectTypeDefinition;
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

    private void complete(FieldDefinition mutation) {
        String name = Shapes.name(mutation.getType());
        AppliedDirective use = Objects.requireNonNull(directive(mutation));
        if (!new Shapes(sdl).known(name)
                && sdl.types().get(String.valueOf(use.text("type"))) instanceof ObjectTypeDefinition type) {
            sdl.types()
                    .put(
                            name,
                            payload(name, mutation, type, use.node().getName().equals("delete")));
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
            String name, FieldDefinition mutation, ObjectTypeDefinition type, boolean delete) {
        String row = "\"The row as it is now stored; null if you may not read it.\" %2$s: %1$s\n";
        String edge = type.hasDirective("connection")
                ? "\"The row as an edge, to put into a connection.\" %2$sEdge: %1$sEdge"
                : "";
        String fields = delete
                ? "\"The ID of the row that was deleted.\" deletedId: ID"
                : (row + edge).formatted(type.getName(), lowered(type.getName()));
        return ObjectTypeDefinition.newObjectTypeDefinition()
                .name(name)
                .description(Snippets.description(
                        delete ? "What a delete answers." : "What a write of one `" + type.getName() + "` answers."))
                .sourceLocation(mutation.getSourceLocation())
                .additionalData(GENERATED, "")
                .fieldDefinitions(Snippets.fields(fields))
                .build();
    }

    private static String lowered(String name) {
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
