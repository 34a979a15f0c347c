package dev.baton.codegen.expand;

import com.apollographql.federation.graphqljava.directives.LinkDirectiveProcessor;
import dev.baton.codegen.link.Linker;
import dev.baton.codegen.link.Payloads;
import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.parse.FederationSpec;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Trait;
import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.AstPrinter;
import graphql.language.AstTransformer;
import graphql.language.Directive;
import graphql.language.FieldDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.Node;
import graphql.language.NodeVisitorStub;
import graphql.language.ObjectTypeDefinition;
import graphql.language.SDLDefinition;
import graphql.language.SchemaExtensionDefinition;
import graphql.language.StringValue;
import graphql.language.TypeDefinition;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import graphql.util.TreeTransformerUtil;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The expanded schema with federation's directives, as a subgraph runs it, and without them, as clients see it. */
record Subgraph(Sdl sdl, Model model, Diagnostics diagnostics) {
    /* The version that brought entity interfaces, which every maintained gateway runs. */
    private static final int USUAL_VERSION = 3;

    // Baton applies the first three, and the library defines the others in every subgraph.
    private static final List<String> RESERVED = List.of("key", "shareable", "link", "tag", "inaccessible");

    /** The SDL; null for a schema whose own directives take the names that a subgraph needs. */
    @Nullable
    String print(List<TypeDefinition<?>> expanded) {
        if (!RESERVED.stream().allMatch(sdl::federations)) {
            return null;
        }
        List<TypeDefinition<?>> types =
                expanded.stream().<TypeDefinition<?>>map(this::annotated).toList();
        SchemaExtensionDefinition header = header(types);
        TypeDefinitionRegistry linked = new TypeDefinitionRegistry();
        linked.add(header);
        // By name, since the library's v2.7 defines @tag twice.
        Map<String, SDLDefinition<?>> supplied = new HashMap<>(Map.of("schema", header));
        LinkDirectiveProcessor.loadFederationImportedDefinitions(linked)
                .forEach(definition -> supplied.put(definition.getName(), definition));
        List<SDLDefinition<?>> unprinted = List.copyOf(supplied.values());
        return ClientSchema.print(types, sdl.directives().values(), unprinted, diagnostics) + "\n"
                + AstPrinter.printAst(header) + "\n";
    }

    /** The type with no directive of federation's, and no field that only the gateway can fill. */
    TypeDefinition<?> plain(TypeDefinition<?> definition) {
        ObjectType type = model.types().get(definition.getName());
        if (type == null || !type.identified() || !(definition instanceof ObjectTypeDefinition object)) {
            return (TypeDefinition<?>) stripped(definition);
        }
        List<FieldDefinition> own = object.getFieldDefinitions().stream()
                .filter(field -> !type.field(field.getName()).is(Trait.EXTERNAL) || promised(object, field))
                .toList();
        return (TypeDefinition<?>) stripped(object.transform(builder -> builder.fieldDefinitions(own)));
    }

    Node<?> stripped(Node<?> node) {
        return new AstTransformer().transform(node, new NodeVisitorStub() {
            @Override
            public TraversalControl visitDirective(Directive use, TraverserContext<Node> context) {
                return sdl.federations(use.getName())
                        ? TreeTransformerUtil.deleteNode(context)
                        : TraversalControl.CONTINUE;
            }
        });
    }

    private boolean promised(ObjectTypeDefinition type, FieldDefinition field) {
        return type.getImplements().stream()
                .anyMatch(name -> sdl.types().get(Shapes.name(name)) instanceof InterfaceTypeDefinition shared
                        && shared.getFieldDefinitions().stream()
                                .anyMatch(each -> each.getName().equals(field.getName())));
    }

    /** Another Baton subgraph generates the same {@code PageInfo}, and may generate the same payloads and connections. */
    private TypeDefinition<?> annotated(TypeDefinition<?> definition) {
        if (!(definition instanceof ObjectTypeDefinition type)) {
            return definition;
        }
        if (!sdl.types().containsKey(type.getName()) || Payloads.generated(type)) {
            return type.transform(builder -> builder.directive(new Directive("shareable")));
        }
        return Linker.impliesKey(sdl, type)
                ? type.transform(builder -> builder.directive(new Directive("key", List.of(text("fields", "id")))))
                : type;
    }

    /** The schema's own directives, after a {@code @link} that imports all that it uses, in a version that has them. */
    private SchemaExtensionDefinition header(List<TypeDefinition<?>> types) {
        List<Directive> uses = Stream.of(types, sdl.directives().values(), sdl.schemaDirectives())
                .<Node<?>>flatMap(Collection::stream)
                .flatMap(Subgraph::directives)
                .filter(use -> sdl.federations(use.getName()) && !use.getName().equals("link"))
                .toList();
        int asked = sdl.schemaDirectives().stream()
                .filter(FederationSpec::links)
                .mapToInt(FederationSpec::linked)
                .max()
                .orElse(USUAL_VERSION);
        int version = uses.stream().mapToInt(FederationSpec::since).reduce(asked, Math::max);
        ArrayValue.Builder imports = ArrayValue.newArrayValue();
        uses.stream()
                .map(use -> "@" + use.getName())
                .distinct()
                .sorted()
                .forEach(name -> imports.value(new StringValue(name)));
        SchemaExtensionDefinition.Builder header = SchemaExtensionDefinition.newSchemaExtensionDefinition()
                .directive(new Directive(
                        "link",
                        List.of(text("url", FederationSpec.url(version)), new Argument("import", imports.build()))));
        sdl.schemaDirectives().stream()
                .filter(use -> !FederationSpec.links(use))
                .forEach(header::directive);
        return header.build();
    }

    private static Stream<Directive> directives(Node<?> node) {
        return node instanceof Directive use
                ? Stream.of(use)
                : node.getChildren().stream().flatMap(child -> directives(child));
    }

    private static Argument text(String name, String value) {
        return new Argument(name, new StringValue(value));
    }
}
