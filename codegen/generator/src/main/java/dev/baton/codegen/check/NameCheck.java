package dev.baton.codegen.check;

import dev.baton.codegen.link.Linker;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.Node;
import graphql.language.ObjectTypeDefinition;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reports names that collide with one that Baton derives, in GraphQL or in Java. */
record NameCheck(Sdl sdl, Model model, Diagnostics diagnostics) {
    void check() {
        if (sdl.types().get("Builder") instanceof InputObjectTypeDefinition input
                && sdl.types().containsKey("_Builder")) {
            diagnostics.report(
                    input,
                    Code.NAME_TAKEN,
                    "The Java class of the input Builder is called _Builder, which is taken.",
                    "Rename one of them.");
        }
        // Lower-cased, since some file systems cannot hold both Post.java and POST.java.
        Map<String, String> classes = new HashMap<>(Map.of("batonconfiguration", "Baton's configuration"));
        model.abstracts()
                .keySet()
                .forEach(name -> claim(
                        classes,
                        name.toLowerCase(Locale.ROOT),
                        "the type " + name,
                        Objects.requireNonNull(sdl.types().get(name))));
        for (ObjectType type : model.types().values()) {
            ObjectTypeDefinition definition =
                    (ObjectTypeDefinition) Objects.requireNonNull(sdl.types().get(type.name()));
            claim(classes, type.name().toLowerCase(Locale.ROOT), "the type " + type.name(), definition);
            for (String suffix : type.loading() != null
                    ? List.of("Loader")
                    : type.storage() == null ? List.of("Change") : List.of("Change", "Repository", "Hooks", "Policy")) {
                String role = suffix.toLowerCase(Locale.ROOT);
                claim(
                        classes,
                        type.name().toLowerCase(Locale.ROOT) + role,
                        "the " + role + " of " + type.name(),
                        definition);
            }
            Map<String, String> keys = new HashMap<>();
            Map<String, String> filters =
                    new HashMap<>(Map.of("and", "a filter's and", "or", "a filter's or", "not", "a filter's not"));
            Map<String, String> orders = new HashMap<>();
            for (Field field : type.fields()) {
                FieldDefinition at = Linker.definition(definition, field);
                String name = type.name() + "." + field.name();
                if (field.source() instanceof Source.Custom) {
                    claim(
                            classes,
                            (type.name() + field.name()).toLowerCase(Locale.ROOT),
                            "the interface of " + name,
                            at);
                }
                if (field.stored()) {
                    // As in Java, where class becomes _class, and size and Size share their accessors.
                    String bare =
                            javax.lang.model.SourceVersion.isKeyword(field.key().replaceFirst("^_", ""))
                                    ? field.key().replaceFirst("^_", "")
                                    : field.key();
                    claim(keys, Character.toUpperCase(bare.charAt(0)) + bare.substring(1), name, at);
                }
                if (field.is(Trait.FILTER) && filters.containsKey(field.key())) {
                    claim(filters, field.key(), name, at);
                }
                if (field.is(Trait.ACROSS) && filters.containsKey(field.name())) {
                    claim(filters, field.name(), name, at);
                }
                if (field.is(Trait.SORT)) {
                    claim(orders, new Order(field.name(), false).name(), "the order by " + name, at);
                }
                if (type.name().equals("Query")
                        && !model.nodes().isEmpty()
                        && List.of("node", "nodes").contains(field.name())) {
                    diagnostics.report(at, Code.NAME_TAKEN, name + " is generated.", "Remove it.");
                }
            }
        }
    }

    private void claim(Map<String, String> taken, String name, String owner, Node<?> at) {
        String other = taken.putIfAbsent(name, owner);
        if (other != null) {
            diagnostics.report(
                    at,
                    Code.NAME_TAKEN,
                    "The generated name for " + owner + " is taken by " + other + ".",
                    "Rename one of them.");
        }
    }
}
