package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.ServerValue;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import dev.baton.internal.model.WriteClauses;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.ScalarTypeDefinition;
import graphql.language.TypeDefinition;
import graphql.language.UnionTypeDefinition;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Works out where each field's value comes from. */
final class FieldLinker {
    private static final Map<String, Trait> TRAITS =
            Map.of("filter", Trait.FILTER, "sort", Trait.SORT, "hidden", Trait.HIDDEN, "public", Trait.PUBLIC);

    private final Sdl sdl;
    private final Shapes shapes;
    private final Diagnostics diagnostics;
    private final RelationLinker relations;
    private final StoredFormLinker forms;
    private final Set<String> payloads;
    private final Set<String> persisted = new HashSet<>();

    FieldLinker(Sdl sdl, Shapes shapes, Diagnostics diagnostics) {
        this.sdl = sdl;
        this.shapes = shapes;
        this.diagnostics = diagnostics;
        this.relations = new RelationLinker(sdl, shapes, diagnostics);
        this.forms = new StoredFormLinker(shapes, diagnostics);
        this.payloads = Payloads.served(sdl).stream()
                .map(field -> Shapes.name(field.getType()))
                .collect(Collectors.toSet());
        sdl.objects().stream().filter(type -> type.hasDirective("collection")).forEach(this::notePersisted);
    }

    /** Tells the types that are in documents from those that only a custom field or a mutation returns. */
    private void notePersisted(ObjectTypeDefinition type) {
        if (persisted.add(type.getName())) {
            for (FieldDefinition field : type.getFieldDefinitions()) {
                if (!field.hasDirective("custom")
                        && sdl.types().get(Shapes.name(field.getType())) instanceof ObjectTypeDefinition inner) {
                    notePersisted(inner);
                }
            }
        }
    }

    List<Field> link(ObjectTypeDefinition type) {
        Map<String, Field> fields = new LinkedHashMap<>();
        Map<String, String> stored = new HashMap<>();
        forms.checkArguments(type);
        for (FieldDefinition definition : type.getFieldDefinitions()) {
            String name = type.getName() + "." + definition.getName();
            if (fields.containsKey(definition.getName())) {
                diagnostics.report(definition, Code.DUPLICATE, name + " is defined twice.", "Remove one.");
                continue;
            }
            Shape shape = shapes.of(definition.getType());
            Set<Trait> traits = EnumSet.noneOf(Trait.class);
            TRAITS.forEach((directive, trait) -> {
                if (definition.hasDirective(directive)) {
                    traits.add(trait);
                }
            });
            Source source = source(type, definition, shape);
            AppliedDirective filter = Directives.find(definition, "filter");
            if (filter != null && (source instanceof Source.Connection || source instanceof Source.Children)) {
                traits.remove(Trait.FILTER);
                traits.add(Trait.ACROSS);
            } else if (filter != null && filter.flag("across")) {
                traits.add(Trait.ACROSS);
            }
            if (!(source instanceof Source.Id)
                    && !(sdl.federation(type, "external").isEmpty()
                            && sdl.federation(definition, "external").isEmpty())) {
                traits.add(Trait.EXTERNAL);
            }
            Field field = new Field(definition.getName(), shape, source, Map.of(), traits);
            fields.put(field.name(), field);
            DirectivePlacement.check(type, definition, field, persisted.contains(type.getName()), shapes, diagnostics);
            String other = field.stored() ? stored.putIfAbsent(field.path(), field.name()) : null;
            if (other != null) {
                diagnostics.report(
                        definition,
                        Code.DUPLICATE,
                        name + " is stored as " + field.path() + ", and so is " + other + ".",
                        "Give one another name with @stored(as:).");
            }
        }
        return List.copyOf(fields.values());
    }

    private Source source(ObjectTypeDefinition type, FieldDefinition field, Shape shape) {
        AppliedDirective custom = Directives.find(field, "custom");
        if (custom != null) {
            return custom(type, field, shape, custom);
        }
        if (field.hasDirective("rule")) {
            if (shape.kind() != Kind.BOOLEAN
                    || shape.list()
                    || !field.getInputValueDefinitions().isEmpty()) {
                diagnostics.report(
                        field,
                        Code.RULE_TYPE,
                        "A @rule field is a Boolean with no arguments.",
                        "Declare it as `" + field.getName() + ": Boolean!`.");
            }
            return new Source.Computed(new Rule.Always(false));
        }
        if (Directives.find(field, "computed") != null) {
            if (!shape.kind().leaf() || !field.getInputValueDefinitions().isEmpty()) {
                diagnostics.report(
                        field,
                        Code.RULE_TYPE,
                        "A @computed field is a scalar, an enum or a list of them, with no arguments.",
                        "Change its type, or use @custom.");
            }
            return new Source.Derived(Expression.NULL);
        }
        if (type.getName().equals("Subscription")) {
            AppliedDirective on = Directives.find(field, "on");
            return on == null
                    ? new Source.Foreign()
                    : new EventLinker(shapes, relations, diagnostics).link(field, shape, on);
        }
        if (type.getName().equals("Mutation")) {
            return write(field);
        }
        if (payloads.contains(type.getName()) && !persisted.contains(type.getName())) {
            if (field.getName().equals(Payloads.CLIENT_ID)) {
                return new Source.Echo();
            }
            if (shape.type().equals("Query")
                    && !shape.list()
                    && field.getInputValueDefinitions().isEmpty()) {
                return new Source.Root();
            }
            if (shapes.edge(shape.type()) && !shape.list()) {
                return edge(type, field, shape);
            }
        }
        if (shape.kind() == Kind.CONNECTION && shapes.remote(shape.type())) {
            diagnostics.report(
                    field,
                    Code.NEEDS_CUSTOM,
                    shape.type() + " is @loaded, so only your Java can page it.",
                    "Mark the field @custom.");
            return new Source.Custom(null, null);
        }
        if (shape.kind() == Kind.CONNECTION) {
            return relations.connection(type, field, shape);
        }
        if (RelationLinker.isChildren(field, shape)
                && !shapes.remote(shape.type())
                && !type.getName().equals("Query")) {
            return relations.children(type, field, shape);
        }
        boolean row = shape.kind() == Kind.ROW && !shape.list();
        if (row && !shapes.remote(shape.type()) && RelationLinker.isLookup(field)) {
            return relations.lookup(type, field, shape);
        }
        if (type.getName().equals("Query")) {
            return row
                            && !RelationLinker.isLookup(field)
                            && Objects.requireNonNull(sdl.types().get(shape.type()))
                                    .hasDirective("viewer")
                    ? new Source.Viewer()
                    : new Source.Foreign();
        }
        String id = shapes.remote(type.getName())
                ? EntityLinker.remoteKey(sdl, type)
                : type.hasDirective("collection") ? "id" : null;
        return field.getName().equals(id) ? new Source.Id() : stored(type, field, shape);
    }

    private Source write(FieldDefinition field) {
        AppliedDirective use = Payloads.directive(field);
        String type = use == null ? null : use.text("type");
        if (use == null || type == null) {
            return new Source.Foreign();
        }
        if (!shapes.stored(type)) {
            diagnostics.report(
                    use.at("type"),
                    Code.UNKNOWN_TYPE,
                    "There is no stored type " + type + ".",
                    "Name a type with @collection.");
            return new Source.Foreign();
        }
        return new Source.Write(
                Objects.requireNonNull(Payloads.ACTIONS.get(use.node().getName())),
                type,
                Payloads.form(field, use),
                IfExists.valueOf(Objects.requireNonNullElse(use.text("ifExists"), "FAIL")),
                WriteClauses.NONE);
    }

    private Source edge(ObjectTypeDefinition payload, FieldDefinition field, Shape shape) {
        String row = shape.type().replaceFirst("Edge$", "");
        List<String> nodes = payload.getFieldDefinitions().stream()
                .filter(other -> Shapes.name(other.getType()).equals(row)
                        && !shapes.of(other.getType()).list()
                        && !other.hasDirective("custom"))
                .map(FieldDefinition::getName)
                .toList();
        String node = nodes.size() == 1 ? nodes.get(0) : field.getName().replaceFirst("Edge$", "");
        if (!nodes.contains(node) || !field.getInputValueDefinitions().isEmpty()) {
            diagnostics.report(
                    field,
                    Code.MUTATION_PAYLOAD,
                    "An edge in a payload has no arguments of its own, and belongs to one row.",
                    "Write `x: " + row + "` and `xEdge: " + row + "Edge`.");
        }
        return new Source.Edge(node);
    }

    private Source stored(ObjectTypeDefinition type, FieldDefinition field, Shape shape) {
        String name = type.getName() + "." + field.getName();
        if (!field.getInputValueDefinitions().isEmpty()) {
            diagnostics.report(
                    field,
                    Code.NEEDS_CUSTOM,
                    name + " has arguments, which a stored value cannot use.",
                    "Mark it @custom, or remove them.");
        } else if (shape.kind() == Kind.ROW
                && shape.item() != null
                && shape.item().list()
                && persisted.contains(type.getName())) {
            diagnostics.report(
                    field,
                    Code.NOT_STORABLE,
                    name + " is a list of lists of references.",
                    "Use a list of embedded documents that each hold one list.");
        } else if (shapes.known(shape.type()) && (shape.kind() == Kind.OTHER || shape.kind() == Kind.INPUT)) {
            TypeDefinition<?> declared = sdl.types().get(shape.type());
            String fix = declared instanceof ScalarTypeDefinition
                    ? "Add @scalar to " + shape.type()
                    : declared instanceof InterfaceTypeDefinition || declared instanceof UnionTypeDefinition
                            ? "Give its members one @collection and a @discriminator"
                            : "Use a scalar, an enum or an object type";
            diagnostics.report(
                    field,
                    Code.NOT_STORABLE,
                    name + " is of type " + shape.type() + ", which has no stored form.",
                    fix + ", or mark the field @custom.");
        }
        forms.checkArguments(field);
        AppliedDirective stored = Directives.find(field, "stored");
        boolean kept = persisted.contains(type.getName());
        String path = StoredFormLinker.path(type, field, shape, kept);
        if (!StoredFormLinker.validName(path)) {
            diagnostics.report(
                    stored == null ? field : stored.at("as"),
                    Code.BAD_NAME,
                    name + " cannot be stored as \"" + path + "\".",
                    "Use a name with no dot that starts with neither $ nor _baton.");
        }
        WriteDirectiveLinker writes = new WriteDirectiveLinker(sdl, diagnostics);
        return new Source.Stored(
                path,
                writes.stamp(field, shape),
                writes.constraint(field, shape),
                writes.onDelete(field, shape),
                kept && shape.kind() == Kind.ROW && shape.list() ? StoredFormLinker.key(field, path) : null,
                forms.spelling(field, shape),
                forms.dbRef(field, shape),
                ServerValue.NONE);
    }

    private Source custom(ObjectTypeDefinition type, FieldDefinition field, Shape shape, AppliedDirective custom) {
        String name = type.getName() + "." + field.getName();
        if (shape.kind() == Kind.CONNECTION) {
            boolean clash = field.getInputValueDefinitions().stream()
                    .anyMatch(own -> List.of("first", "after", "last", "before").contains(own.getName()));
            if (shape.list() || clash || List.of("Mutation", "Subscription").contains(type.getName())) {
                diagnostics.report(
                        field,
                        Code.UNSUPPORTED,
                        "A @custom connection is in no list, mutation or subscription, and its paging arguments are generated.",
                        "Declare it as `" + field.getName() + ": " + shape.type()
                                + "Connection @custom`, with any other arguments.");
            }
        } else if (type.getName().equals("Subscription") && shape.kind() == Kind.OTHER && shapes.known(shape.type())) {
            diagnostics.report(
                    field,
                    Code.NOT_STORABLE,
                    name + " is of type " + shape.type() + ", which cannot travel between instances.",
                    "Use a built-in scalar, DateTime, an enum or an object type.");
        }
        String idType = custom.text("type");
        if (idType != null && !shapes.stored(idType) && !shapes.remote(idType)) {
            diagnostics.report(
                    custom.at("type"),
                    Code.UNKNOWN_TYPE,
                    "There is no stored type " + idType + ".",
                    "Name a type with @collection.");
            idType = null;
        }
        for (InputValueDefinition argument : field.getInputValueDefinitions()) {
            Shape given = shapes.of(argument.getType());
            if (idType != null && argument.getName().equals("id") && (given.kind() != Kind.ID || given.list())) {
                diagnostics.report(
                        argument,
                        Code.ID_FIELD,
                        "The id argument of " + name + " refers to a " + idType + ".",
                        "Declare it as ID.");
            }
        }
        return new Source.Custom(custom.values().containsKey("needs") ? custom.texts("needs") : null, idType);
    }
}
