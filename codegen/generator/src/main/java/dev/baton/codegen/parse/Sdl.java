package dev.baton.codegen.parse;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import graphql.language.Definition;
import graphql.language.Directive;
import graphql.language.DirectiveDefinition;
import graphql.language.DirectivesContainer;
import graphql.language.Document;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.Node;
import graphql.language.NodeChildrenContainer;
import graphql.language.ObjectTypeDefinition;
import graphql.language.SDLExtensionDefinition;
import graphql.language.SchemaDefinition;
import graphql.language.TypeDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A schema's definitions, each with its extensions merged in.
 *
 * @param directives the directives that the team defines
 * @param schemaDirectives those applied to the schema itself
 */
public record Sdl(
        Path root,
        Map<String, TypeDefinition<?>> types,
        Map<String, DirectiveDefinition> directives,
        List<Directive> schemaDirectives) {
    public static final List<String> ROOTS = List.of("Query", "Mutation", "Subscription");

    private static final String ADDITION = "addition";

    public static Sdl merge(SchemaFolder folder, Diagnostics diagnostics) {
        Sdl sdl = new Sdl(folder.root(), new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
        List<TypeDefinition<?>> extensions = new ArrayList<>();
        for (Document document : folder.documents()) {
            for (Definition<?> definition : document.getDefinitions()) {
                if (definition instanceof TypeDefinition<?> type && definition instanceof SDLExtensionDefinition) {
                    extensions.add(type);
                } else {
                    sdl.add(definition, diagnostics);
                }
            }
        }
        // Those that may be mistakes go last, as their advice depends on the directives that the others add.
        extensions.sort(Comparator.comparing(extension -> !sdl.types.containsKey(extension.getName())));
        extensions.forEach(extension -> sdl.extend(extension, diagnostics));
        sdl.types.replaceAll((name, type) -> Directives.markOwnDirectives(type, sdl.directives.keySet()));
        sdl.types.putIfAbsent("Query", new ObjectTypeDefinition("Query"));
        sdl.schemaDirectives.forEach(use -> FederationSpec.checkOnSchema(use, sdl, diagnostics));
        return sdl;
    }

    /** Whether a directive of this name is federation's. One that the team defines is their own. */
    public boolean federations(String directive) {
        return !directives.containsKey(directive) && FederationSpec.names().contains(directive);
    }

    /** Each use of one of federation's directives on a type or field. */
    public List<Directive> federation(DirectivesContainer<?> owner, String directive) {
        return owner.hasDirective(directive) && federations(directive) ? owner.getDirectives(directive) : List.of();
    }

    /** Whether the definition holds only what {@code extend input} adds to a generated filter. */
    public static boolean addition(TypeDefinition<?> type) {
        return type.getAdditionalData().containsKey(ADDITION);
    }

    public List<ObjectTypeDefinition> objects() {
        return all(ObjectTypeDefinition.class);
    }

    public <T> List<T> all(Class<T> sort) {
        return types.values().stream().filter(sort::isInstance).map(sort::cast).toList();
    }

    private void add(Definition<?> definition, Diagnostics diagnostics) {
        if (definition instanceof TypeDefinition<?> type) {
            // A team may repeat what Baton supplies, for the sake of an editor.
            boolean supplied = Definitions.BATONS.isCopy(type)
                    || (type instanceof InterfaceTypeDefinition
                            && type.getName().equals("Node"));
            if (ROOTS.contains(type.getName()) && !(type instanceof ObjectTypeDefinition)) {
                diagnostics.report(
                        type, Code.NAME_TAKEN, type.getName() + " is the name of a root type.", "Rename it.");
            } else if (!supplied && types.putIfAbsent(type.getName(), type) != null) {
                diagnostics.report(
                        type,
                        Code.DUPLICATE,
                        type.getName() + " is defined twice.",
                        "Rename one, or write `extend` before it.");
            }
        } else if (definition instanceof DirectiveDefinition directive) {
            if (!Definitions.BATONS.isCopy(directive)) {
                addOwn(directive, diagnostics);
            }
        } else if (definition instanceof SchemaDefinition schema) {
            schemaDirectives.addAll(schema.getDirectives());
            boolean usual = schema.getOperationTypeDefinitions().stream()
                    .allMatch(root -> ROOTS.contains(root.getTypeName().getName())
                            && root.getName()
                                    .equalsIgnoreCase(root.getTypeName().getName()));
            if (!usual) {
                diagnostics.report(
                        schema,
                        Code.UNSUPPORTED,
                        "The schema definition renames a root type.",
                        "Call the root types Query and Mutation, and remove it.");
            }
        } else {
            diagnostics.report(
                    definition,
                    Code.SYNTAX,
                    "This reads as an operation or a fragment, not as SDL.",
                    "Give each field a colon and a type, or move it out of the schema folder.");
        }
    }

    private void addOwn(DirectiveDefinition directive, Diagnostics diagnostics) {
        String name = "@" + directive.getName();
        if (directives.putIfAbsent(directive.getName(), directive) != null) {
            diagnostics.report(directive, Code.DUPLICATE, name + " is defined twice.", "Remove one.");
        } else if (Definitions.BATONS.inDoubt(directive)) {
            diagnostics.warn(
                    directive,
                    Code.NAME_TAKEN,
                    name + " looks like Baton's directive, but counts as yours, so Baton does not act on it.",
                    "Remove the definition to use Baton's, or give it a description to keep yours.");
        }
    }

    private void extend(TypeDefinition<?> more, Diagnostics diagnostics) {
        String name = more.getName();
        TypeDefinition<?> base = types.get(name);
        if (base == null && ROOTS.contains(name)) {
            base = ObjectTypeDefinition.newObjectTypeDefinition()
                    .name(name)
                    .sourceLocation(more.getSourceLocation())
                    .build();
        }
        if (base == null && name.endsWith("Filter") && types.containsKey(name.replaceFirst("Filter$", ""))) {
            base = InputObjectTypeDefinition.newInputObjectDefinition()
                    .name(name)
                    .sourceLocation(more.getSourceLocation())
                    .additionalData(ADDITION, "")
                    .build();
        }
        ExtensionAdvice advice = new ExtensionAdvice(types);
        String instead = base == null ? advice.ifSupplied(name) : null;
        if (instead != null) {
            diagnostics.report(more, Code.UNSUPPORTED, name + " is Baton's, and cannot be extended.", instead);
            return;
        }
        if (base == null || !base.getClass().isInstance(more)) {
            String fix = base == null
                    ? advice.ifUnknown(name)
                    : addition(base) ? "Write `extend input`." : "Use the keyword that defines it.";
            diagnostics.report(more, Code.UNKNOWN_TYPE, "There is no such " + name + " to extend.", fix);
            return;
        }
        Map<String, List<Node>> children = new LinkedHashMap<>();
        for (TypeDefinition<?> part : List.of(base, more)) {
            part.getNamedChildren()
                    .getChildren()
                    .forEach((role, nodes) -> children.computeIfAbsent(role, unused -> new ArrayList<>())
                            .addAll(nodes));
        }
        types.put(name, (TypeDefinition<?>) base.withNewChildren(
                NodeChildrenContainer.newNodeChildrenContainer(children).build()));
    }
}
