package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Storage;
import graphql.language.Directive;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the directives of a stored type, apart from its rules. */
final class StorageLinker {
    private final Diagnostics diagnostics;
    private final SharedCollections collections;
    private @Nullable String viewer;

    StorageLinker(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        this.collections = new SharedCollections(diagnostics);
    }

    static boolean isNode(ObjectTypeDefinition type) {
        return type.getImplements().stream().anyMatch(name -> Shapes.name(name).equals("Node"));
    }

    /** Null for a type with no collection. */
    @Nullable
    Storage link(ObjectTypeDefinition definition, ObjectType type, boolean remote) {
        if (remote) {
            checkRemote(definition);
            return null;
        }
        AppliedDirective collection = Directives.find(definition, "collection");
        if (collection == null || Sdl.ROOTS.contains(type.name())) {
            reportUnstored(definition);
            return null;
        }
        Field id = type.find("id");
        if (id == null
                || !(id.source() instanceof Source.Id)
                || !id.shape().equals(new Shape(Kind.ID, "ID", true, null))) {
            diagnostics.report(
                    definition,
                    Code.ID_FIELD,
                    "The stored type " + type.name() + " has no plain `id: ID!`.",
                    "Add that field.");
        }
        AppliedDirective scopes = Directives.find(definition, "scopes");

        Storage storage = new Storage(
                collectionName(collection, type),
                IdKind.valueOf(Objects.requireNonNullElse(collection.text("id"), "OBJECT_ID")),
                definition.hasDirective("public"),
                readScopes(definition),
                scopes(scopes, "write"),
                Map.of(),
                Directives.all(definition, "index").stream()
                        .map(index -> index(index, type))
                        .distinct()
                        .toList(),
                defaultOrder(definition),
                viewerClaims(definition, type),
                viewerKey(definition, type),
                collections.discriminator(definition, type),
                List.of());
        collections.add(definition, storage);
        return storage;
    }

    List<String> readScopes(ObjectTypeDefinition type) {
        AppliedDirective scopes = Directives.find(type, "scopes");
        if (scopes != null
                && type.hasDirective("public")
                && !scopes.texts("read").isEmpty()) {
            diagnostics.report(
                    scopes.node(),
                    Code.DIRECTIVE_MISPLACED,
                    type.getName() + " is @public, but only a token can carry a read scope.",
                    "Remove one of the two.");
        }
        return scopes(scopes, "read");
    }

    private void checkRemote(ObjectTypeDefinition type) {
        for (Directive use : type.getDirectives()) {
            if (Directives.isBatons(use)
                    && !(ServedTypes.loaded(type) ? LoadedLinker.DIRECTIVES : List.of("remote", "viewer"))
                            .contains(use.getName())) {
                diagnostics.report(
                        use,
                        Code.DIRECTIVE_MISPLACED,
                        "@" + use.getName() + " is for stored types, and another service owns " + type.getName() + ".",
                        "Remove it; the fields that you add can have their own @allow and @public.");
            }
        }
        AppliedDirective use = Directives.find(type, "viewer");
        if (use != null) {
            claimViewer(use, type.getName());
            if (use.values().containsKey("by")) {
                diagnostics.report(
                        use.at("by"),
                        Code.DIRECTIVE_ARGUMENT,
                        "Another service owns " + type.getName() + ", so it has no row here to find.",
                        "Remove by.");
            }
            if (use.values().containsKey("copyClaims")) {
                diagnostics.report(
                        use.at("copyClaims"),
                        Code.DIRECTIVE_ARGUMENT,
                        "Another service owns " + type.getName() + ", so it has no row here to copy claims into.",
                        "Remove copyClaims.");
            }
        }
    }

    private void claimViewer(AppliedDirective use, String type) {
        if (viewer != null) {
            diagnostics.report(use.node(), Code.DUPLICATE, viewer + " is the @viewer type already.", "Keep one.");
        }
        viewer = type;
    }

    private void reportUnstored(ObjectTypeDefinition type) {
        boolean root = Sdl.ROOTS.contains(type.getName());
        String fix = root ? "Remove it." : "Add @collection(name:) to the type, or remove it.";
        for (Directive use : type.getDirectives()) {
            if (Directives.isBatons(use)
                    && !use.getName().equals("remote")
                    && (root || !use.getName().equals("stored"))) {
                diagnostics.report(
                        use,
                        Code.DIRECTIVE_MISPLACED,
                        "@" + use.getName() + " is for stored types, and " + type.getName() + " is not one.",
                        fix);
            }
        }
        if (isNode(type)) {
            diagnostics.report(
                    type,
                    Code.DIRECTIVE_MISPLACED,
                    "Node is for stored types, and " + type.getName() + " is not one.",
                    fix);
        }
    }

    private String collectionName(AppliedDirective collection, ObjectType type) {
        String name = Objects.requireNonNullElse(collection.text("name"), type.name());
        if (!name.matches("[^$\\x00]{1,200}")
                || name.startsWith("system.")
                || name.startsWith("_baton")
                || name.startsWith(".")) {
            diagnostics.report(
                    collection.at("name"),
                    Code.BAD_NAME,
                    "A collection cannot be called \"" + name + "\".",
                    "Use a name with no $ that starts with neither system. nor _baton.");
        }

        return name;
    }

    private List<String> scopes(@Nullable AppliedDirective scopes, String action) {
        if (scopes == null) {
            return List.of();
        }
        for (String scope : scopes.texts(action)) {
            if (!scope.matches("\\S+")) {
                diagnostics.report(
                        scopes.at(action),
                        Code.BAD_NAME,
                        "\"" + scope + "\" is not one scope.",
                        "To demand several, write a list.");
            }
        }
        return scopes.texts(action);
    }

    private Index index(AppliedDirective index, ObjectType type) {
        List<String> fields = index.texts("fields");
        if (index.values().containsKey("fields")
                && (fields.isEmpty() || Set.copyOf(fields).size() < fields.size() || fields.equals(List.of("id")))) {
            diagnostics.report(
                    index.at("fields"),
                    Code.DIRECTIVE_ARGUMENT,
                    "An index needs distinct fields, and id has one already.",
                    "List each field once.");
        }
        requireStored(index, "fields", type, diagnostics);
        return new Index(fields, index.flag("unique"), index.text("text"));
    }

    private Order defaultOrder(ObjectTypeDefinition type) {
        Order order = null;
        for (FieldDefinition field : type.getFieldDefinitions()) {
            AppliedDirective sort = Directives.find(field, "sort");
            if (sort != null && sort.text("default") != null) {
                if (order != null) {
                    diagnostics.report(
                            sort.node(),
                            Code.DUPLICATE,
                            type.getName() + " has its default order on " + order.field() + " already.",
                            "Keep one default.");
                }
                order = new Order(field.getName(), "DESC".equals(sort.text("default")));
            }
        }
        return order == null ? new Order("id", false) : order;
    }

    private @Nullable List<String> viewerClaims(ObjectTypeDefinition definition, ObjectType type) {
        AppliedDirective use = Directives.find(definition, "viewer");
        if (use == null) {
            return null;
        }
        claimViewer(use, type.name());
        requireStored(use, "copyClaims", type, diagnostics);
        for (String name : use.texts("copyClaims")) {
            Field field = type.find(name);
            if (field != null
                    && field.stored()
                    && (!field.shape().kind().leaf()
                            || field.shape().kind().teams()
                            || List.of(Kind.DATE, Kind.UUID)
                                    .contains(field.shape().kind())
                            || name.equals("id"))) {
                diagnostics.report(
                        use.at("copyClaims"),
                        Code.DIRECTIVE_ARGUMENT,
                        "No claim can be copied into " + name + ".",
                        "List only texts, numbers, Booleans, times, enums and lists of them.");
            }
        }
        return use.texts("copyClaims");
    }

    private @Nullable String viewerKey(ObjectTypeDefinition definition, ObjectType type) {
        AppliedDirective use = Directives.find(definition, "viewer");
        String key = use == null ? null : use.text("by");
        if (use == null || key == null || key.equals("id")) {
            return null;
        }
        requireStored(use, "by", type, diagnostics);
        Field field = type.find(key);
        if (field == null || !field.stored()) {
            return null;
        }
        if (field.shape().kind() != Kind.STRING || field.shape().list()) {
            diagnostics.report(
                    use.at("by"),
                    Code.DIRECTIVE_ARGUMENT,
                    key + " cannot hold a token's sub.",
                    "Declare it as String.");
        } else if (Directives.all(definition, "index").stream()
                .noneMatch(
                        index -> index.flag("unique") && index.texts("fields").equals(List.of(key)))) {
            diagnostics.report(
                    use.at("by"),
                    Code.LOOKUP_KEY,
                    "A token could match several " + type.name() + " rows.",
                    "Add @index(fields: [\"" + key + "\"], unique: true).");
        }
        return key;
    }

    /** Reports each name in the argument that is not a stored field of the type. */
    static void requireStored(AppliedDirective use, String argument, ObjectType type, Diagnostics diagnostics) {
        List<String> stored =
                type.fields().stream().filter(Field::stored).map(Field::name).toList();
        for (String name : use.texts(argument)) {
            if (!stored.contains(name)) {
                diagnostics.report(
                        use.at(argument),
                        Code.UNKNOWN_FIELD,
                        type.name() + " has no stored field " + name + ".",
                        Diagnostics.suggest(name, stored, "Use a field's GraphQL name."));
            }
        }
    }
}
