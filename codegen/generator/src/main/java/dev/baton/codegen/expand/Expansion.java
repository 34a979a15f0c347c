package dev.baton.codegen.expand;

import dev.baton.codegen.link.Linker;
import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.parse.Snippets;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import graphql.language.Directive;
import graphql.language.DirectiveDefinition;
import graphql.language.DirectivesContainer;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.Node;
import graphql.language.ObjectTypeDefinition;
import graphql.language.ScalarTypeDefinition;
import graphql.language.TypeDefinition;
import graphql.language.UnionTypeDefinition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Builds the schema that clients see. */
public final class Expansion {
    private static final Map<Kind, String> SCALARS = Map.of(
            Kind.DATE, "A day, as text such as `2026-01-31`.",
            Kind.LONG,
                    "A whole number of 64 bits. It is answered as text, which no client rounds, and may be given as a number.",
            Kind.DECIMAL,
                    "An exact number of up to 34 digits. It is answered as text such as `19.90`, and may be given as a number.",
            Kind.UUID, "A UUID, as 32 hex digits with four hyphens.",
            Kind.JSON, "Any JSON value.");

    private final Sdl sdl;
    private final Model model;
    private final Diagnostics diagnostics;
    private final Map<String, TypeDefinition<?>> types = new LinkedHashMap<>();

    private Expansion(Sdl sdl, Model model, Diagnostics diagnostics) {
        this.sdl = sdl;
        this.model = model;
        this.diagnostics = diagnostics;
    }

    public static Api expand(Sdl sdl, Model model, Map<String, String> seeds, Diagnostics diagnostics) {
        Expansion expansion = new Expansion(sdl, model, diagnostics);
        sdl.types().forEach((name, type) -> expansion.types.put(name, expansion.forClients(type)));
        expansion.types.putIfAbsent(
                "DateTime",
                Snippets.types("\"A moment, as RFC 3339 text such as `2026-01-31T09:30:00.000Z`.\" scalar DateTime")
                        .get(0));
        model.scalars()
                .forEach((name, scalar) -> expansion.types.computeIfAbsent(
                        name,
                        unused -> Snippets.types("\"" + SCALARS.get(scalar.kind()) + "\" scalar " + name)
                                .get(0)));
        Connections.nodeInterface().forEach(expansion::addGenerated);
        Connections.types(sdl).forEach(expansion::addGenerated);
        FilterTypes.of(model).forEach(expansion::addGenerated);
        diagnostics.throwIfAny();
        Subgraph subgraph = new Subgraph(sdl, model, diagnostics);
        List<TypeDefinition<?>> reachable = expansion.reachable();
        String clientSchema = ClientSchema.print(
                reachable.stream().<TypeDefinition<?>>map(subgraph::plain).toList(),
                sdl.directives().values().stream()
                        .map(own -> (DirectiveDefinition) subgraph.stripped(own))
                        .toList(),
                List.of(),
                diagnostics);
        diagnostics.throwIfAny();
        Sdl expanded = new Sdl(sdl.root(), expansion.types, sdl.directives(), sdl.schemaDirectives());
        return ApiCollector.of(expanded, sdl, model, clientSchema, subgraph.print(reachable), seeds);
    }

    private void addGenerated(TypeDefinition<?> type) {
        TypeDefinition<?> taken = types.putIfAbsent(type.getName(), type);
        if (taken instanceof InputObjectTypeDefinition added && Sdl.addition(added)) {
            types.put(type.getName(), ((InputObjectTypeDefinition) type).transform(builder -> {
                        added.getInputValueDefinitions().forEach(builder::inputValueDefinition);
                        builder.directives(added.getDirectives());
                    }));
        } else if (taken != null) {
            diagnostics.report(
                    taken,
                    Code.NAME_TAKEN,
                    "Baton generates a type called " + type.getName() + ".",
                    "Remove or rename yours.");
        }
    }

    private TypeDefinition<?> forClients(TypeDefinition<?> definition) {
        if (definition instanceof InterfaceTypeDefinition shared) {
            return shared.transform(builder -> builder.directives(foreign(shared))
                    .definitions(shared.getFieldDefinitions().stream()
                            .map(this::inInterface)
                            .toList()));
        }
        if (definition instanceof UnionTypeDefinition union) {
            return union.transform(builder -> builder.directives(foreign(union)));
        }
        if (definition instanceof ScalarTypeDefinition scalar) {
            return scalar.transform(builder -> builder.directives(foreign(scalar)));
        }
        ObjectType type = model.types().get(definition.getName());
        if (type == null || !(definition instanceof ObjectTypeDefinition object)) {
            return definition;
        }
        List<FieldDefinition> fields = new ArrayList<>();
        for (FieldDefinition written : object.getFieldDefinitions()) {
            Field field = type.field(written.getName());
            FieldDefinition plain = written.transform(builder -> builder.directives(foreign(written)));
            if (field.source() instanceof Source.Edge edge) {
                fields.add(Connections.withOrder(plain, model.target(type.field(edge.node()))));
            } else if (field.source() instanceof Source.Event event
                    && field.shape().kind() == Kind.OTHER) {
                fields.add(Connections.withOrder(plain, model.type(event.type())));
            } else if (field.customConnection()) {
                fields.add(Connections.withPaging(plain));
            } else if (!field.is(Trait.HIDDEN)) {
                fields.add(
                        field.source() instanceof Source.Connection
                                ? Connections.withArguments(plain, model.target(field))
                                : plain);
            }
        }
        if (type.name().equals("Query")) {
            fields.addAll(Connections.nodeFields(model));
        }
        return object.transform(builder -> builder.directives(foreign(object)).fieldDefinitions(fields));
    }

    private FieldDefinition inInterface(FieldDefinition field) {
        if (Linker.marked(field)) {
            diagnostics.report(
                    field,
                    Code.DIRECTIVE_MISPLACED,
                    "Baton's directives do nothing on an interface.",
                    "Put them on each type that implements it.");
        }
        Shape shape = new Shapes(sdl).of(field.getType());
        if (shape.kind() != Kind.CONNECTION) {
            return field;
        }
        ObjectType rows = model.type(shape.type());
        return rows.storage() == null ? Connections.withPaging(field) : Connections.withArguments(field, rows);
    }

    private static List<Directive> foreign(DirectivesContainer<?> owner) {
        return owner.getDirectives().stream()
                .filter(use -> !Directives.isBatons(use))
                .toList();
    }

    /** Without the generated types that nothing uses, and those that only hidden fields use. */
    private List<TypeDefinition<?>> reachable() {
        Set<String> optional = new HashSet<>(types.keySet());
        optional.removeAll(sdl.types().keySet());
        model.types().values().stream()
                .flatMap(type -> type.fields().stream())
                .filter(field -> field.is(Trait.HIDDEN))
                .forEach(field -> addStoredParts(field, optional));
        Set<String> kept = new HashSet<>();
        types.values().stream()
                .filter(type -> !optional.contains(type.getName()))
                .forEach(type -> keep(type, kept));
        sdl.directives().values().forEach(directive -> keep(directive, kept));
        return types.values().stream()
                .filter(type -> kept.contains(type.getName()))
                .toList();
    }

    private void addStoredParts(Field field, Set<String> parts) {
        Kind kind = field.shape().kind();
        if ((kind == Kind.ENUM || kind == Kind.EMBEDDED)
                && parts.add(field.shape().type())
                && kind == Kind.EMBEDDED) {
            model.target(field).fields().forEach(inner -> addStoredParts(inner, parts));
        }
    }

    private void keep(Node<?> node, Set<String> kept) {
        if (node instanceof graphql.language.TypeName use) {
            Optional.ofNullable(types.get(use.getName())).ifPresent(type -> keep(type, kept));
        } else if (!(node instanceof TypeDefinition<?> type) || kept.add(type.getName())) {
            node.getChildren().forEach(child -> keep(child, kept));
        }
    }
}
