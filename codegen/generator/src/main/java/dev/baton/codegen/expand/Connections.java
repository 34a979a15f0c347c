package dev.baton.codegen.expand;

import com.netflix.graphql.dgs.pagination.DgsPaginationTypeDefinitionRegistry;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.parse.Snippets;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.NonNullType;
import graphql.language.ObjectTypeDefinition;
import graphql.language.Type;
import graphql.language.TypeDefinition;
import graphql.schema.idl.TypeDefinitionRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The Relay parts of the schema: {@code Node}, connections and their arguments. */
final class Connections {
    private static final Map<String, String> DESCRIPTIONS = Map.of(
            "edges", "The rows of this page, each with its cursor.",
            "pageInfo", "Where this page stands.",
            "cursor", "This row's place, for `after` and `before`. It is valid only under the same `orderBy`.",
            "node", "The row.",
            "hasNextPage", "Whether more rows follow this page.",
            "hasPreviousPage", "Whether more rows come before this page.",
            "startCursor", "The first row's cursor; null when the page is empty.",
            "endCursor", "The last row's cursor; null when the page is empty.");

    private static final String PAGING = """
            "How many rows to take from the start. With neither `first` nor `last`, a page has 20." first: Int
            "Only rows after this cursor." after: String
            "How many rows to take from the end." last: Int
            "Only rows before this cursor." before: String
            """;

    private Connections() {}

    static List<TypeDefinition<?>> nodeInterface() {
        return Snippets.types(
                "\"A row that `node` can fetch by its ID.\" interface Node { \"The global ID.\" id: ID! }");
    }

    static List<FieldDefinition> nodeFields(Model model) {
        return model.nodes().isEmpty() ? List.of() : Snippets.fields("""
                "The row with this ID; null when it is missing or you may not read it."
                node("A global ID." id: ID!): Node
                "The row for each ID, in order; null for one that is missing or that you may not read."
                nodes("Global IDs, of any types." ids: [ID!]!): [Node]!
                """);
    }

    /** A {@code @custom} connection, whose own arguments stay. */
    static FieldDefinition withPaging(FieldDefinition field) {
        return field.transform(builder -> Snippets.arguments(PAGING).forEach(builder::inputValueDefinition));
    }

    static FieldDefinition withArguments(FieldDefinition field, ObjectType target) {
        List<InputValueDefinition> arguments = Snippets.arguments(PAGING
                + """
                "Only rows that match."
                filter: %1$sFilter
                "The order of the rows."
                orderBy: %1$sOrder = %2$s
                """.formatted(target.name(), target.stored().defaultOrder().name()));
        return field.transform(builder -> builder.inputValueDefinitions(arguments));
    }

    static FieldDefinition withOrder(FieldDefinition edge, ObjectType target) {
        List<InputValueDefinition> arguments =
                Snippets.arguments("\"The order of the connection that the edge is for.\" orderBy: %sOrder = %s"
                        .formatted(target.name(), target.stored().defaultOrder().name()));
        return edge.transform(builder -> arguments.forEach(builder::inputValueDefinition));
    }

    /** What DGS makes of {@code @connection}, with descriptions, {@code nodes}, {@code totalCount} and non-null cursors. */
    static List<TypeDefinition<?>> types(Sdl sdl) {
        TypeDefinitionRegistry marked = new TypeDefinitionRegistry();
        sdl.types().values().stream()
                .filter(type -> type.hasDirective("connection"))
                .forEach(marked::add);
        List<TypeDefinition<?>> types = new ArrayList<>();
        for (TypeDefinition<?> type : new DgsPaginationTypeDefinitionRegistry()
                .registry(marked)
                .types()
                .values()) {
            types.add(complete((ObjectTypeDefinition) type));
        }
        return types;
    }

    private static ObjectTypeDefinition complete(ObjectTypeDefinition type) {
        List<FieldDefinition> fields = new ArrayList<>();
        for (FieldDefinition field : type.getFieldDefinitions()) {
            Type<?> declared = field.getType();
            fields.add(field.transform(builder -> builder.description(
                            Snippets.description(Objects.requireNonNull(DESCRIPTIONS.get(field.getName()))))
                    .type(
                            field.getName().equals("cursor") && !(declared instanceof NonNullType)
                                    ? new NonNullType(declared)
                                    : declared)));
        }
        String row = type.getName().replaceFirst("(Connection|Edge)$", "");
        boolean connection = type.getName().equals(row + "Connection");
        if (connection) {
            fields.addAll(Snippets.fields("""
                    "The rows of this page."
                    nodes: [%s]
                    "How many rows match the filter and are yours to read, on all pages."
                    totalCount: Int
                    """.formatted(row)));
        }
        String description = type.getName().equals("PageInfo")
                ? "Where a page stands in its connection."
                : connection ? "A page of `" + row + "` rows." : "One `" + row + "` in a connection.";
        return type.transform(builder ->
                builder.description(Snippets.description(description)).fieldDefinitions(fields));
    }
}
