package dev.baton.codegen.check;

import dev.baton.codegen.link.FieldSet;
import dev.baton.codegen.link.Linker;
import dev.baton.codegen.parse.Sdl;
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
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Checks that Baton can find a row by each {@code @key}, and can keep each {@code @requires} and {@code @provides}. */
record EntityCheck(Sdl sdl, Model model, Diagnostics diagnostics) {
    void check() {
        for (ObjectType type : model.types().values()) {
            ObjectTypeDefinition definition =
                    (ObjectTypeDefinition) Objects.requireNonNull(sdl.types().get(type.name()));
            List<Directive> keys = sdl.federation(definition, "key");
            for (int i = 0; i < keys.size(); i++) {
                checkKey(type, keys.get(i), i == 0);
            }
            type.fields().forEach(field -> checkField(type, field, Linker.definition(definition, field)));
        }
    }

    private void checkKey(ObjectType type, Directive use, boolean first) {
        FieldSet key = FieldSet.of(use);
        if (key == null) {
            report(
                    use,
                    "The @key of " + type.name() + " is not a plain list of fields.",
                    "Write, for example, fields: \"slug owner { id }\".");
        } else if (type.remote() != null) {
            checkRemoteKey(type, use, key, first);
        } else if (type.storage() == null) {
            report(use, type.name() + " is a root type, and cannot be an entity.", "Remove the @key.");
        } else if (key.fields().entrySet().stream()
                                .filter(part -> !fits(type, use, part.getKey(), part.getValue()))
                                .count()
                        == 0
                && !key.names().contains("id")
                && type.stored().indexes().stream()
                        .noneMatch(index -> index.unique() && key.names().containsAll(index.fields()))) {
            String fields = key.names().stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "));
            report(
                    use,
                    "This @key could match several " + type.name() + " rows.",
                    "Add @index(fields: [" + fields + "], unique: true).");
        }
    }

    private void checkRemoteKey(ObjectType type, Directive use, FieldSet key, boolean first) {
        String name = key.names().get(0);
        if (!first || key.names().size() > 1) {
            report(
                    use,
                    type.name() + " has no @collection, so Baton knows it by one @key of one field.",
                    "Keep the one that references should store.");
        } else if (Objects.requireNonNull(type.remote()).global() && !name.equals("id")) {
            report(
                    use,
                    type.name() + " implements Node, so its @key is its global ID.",
                    "Write fields: \"id\", or remove Node.");
        } else if (fits(type, use, name, Objects.requireNonNull(key.fields().get(name)))) {
            Shape shape = type.field(name).shape();
            if (!shape.required() || !List.of(Kind.ID, Kind.STRING, Kind.INT).contains(shape.kind())) {
                report(
                        use,
                        "A reference cannot store " + type.name() + "." + name + " as its key.",
                        "Declare it as ID!, String! or Int!.");
            }
        }
    }

    /** Whether the field can be part of a key. If not, this says why. */
    private boolean fits(ObjectType type, Directive use, String name, FieldSet inside) {
        Field field = type.find(name);
        if (field == null || !field.stored()) {
            List<String> stored = type.storedFields().stream().map(Field::name).toList();
            diagnostics.report(
                    use,
                    Code.UNKNOWN_FIELD,
                    type.name() + " has no stored field " + name + ".",
                    Diagnostics.suggest(name, stored, "Use a field's GraphQL name."));
            return false;
        }
        new ExposureCheck(sdl, model, diagnostics)
                .report(type, field, use, "a @key, which", "Key the type by another field.");
        List<String> expected = field.reference() ? List.of(keyOf(model.target(field))) : List.of();
        if (field.shape().list() || field.embedded() || !inside.names().equals(expected)) {
            report(
                    use,
                    "A @key cannot use " + type.name() + "." + name + " in this way.",
                    field.reference()
                            ? "Write " + name + " { " + expected.get(0) + " }."
                            : "Use scalars, enums and references.");
            return false;
        }
        return true;
    }

    private String keyOf(ObjectType type) {
        return type.remote() == null
                ? "id"
                : Linker.remoteKey(sdl, (ObjectTypeDefinition)
                        Objects.requireNonNull(sdl.types().get(type.name())));
    }

    private void checkField(ObjectType type, Field field, FieldDefinition at) {
        String name = type.name() + "." + field.name();
        boolean value = field.source() instanceof Source.Stored;
        if (type.remote() != null
                && type.loading() == null
                && value
                && !field.is(Trait.EXTERNAL)
                && !keyed(type, field)) {
            diagnostics.report(
                    at,
                    Code.NEEDS_CUSTOM,
                    name + " has no row to be stored in, as another service owns " + type.name() + ".",
                    "Mark it @custom, or @external if that service resolves it.");
        }
        if (field.is(Trait.EXTERNAL) && (!value || field.reference())) {
            diagnostics.report(
                    at,
                    Code.UNSUPPORTED,
                    name + " cannot be @external.",
                    "Use it on a scalar, an enum, an embedded type or a list of them.");
        }
        for (Directive use : sdl.federation(at, "provides")) {
            if (field.reference() && model.target(field).remote() != null) {
                diagnostics.report(
                        use,
                        Code.DIRECTIVE_MISPLACED,
                        name + " stores only a key, so it can provide nothing else.",
                        "Remove @provides, or use a @custom field.");
            }
        }
        sdl.federation(at, "requires").forEach(use -> checkRequires(type, field, use));
    }

    private boolean keyed(ObjectType type, Field field) {
        return sdl.federation(Objects.requireNonNull(sdl.types().get(type.name())), "key").stream()
                .map(FieldSet::of)
                .anyMatch(key -> key != null && key.names().contains(field.name()));
    }

    private void checkRequires(ObjectType type, Field field, Directive use) {
        FieldSet required = FieldSet.of(use);
        if (!(field.source() instanceof Source.Custom)) {
            diagnostics.report(
                    use,
                    Code.DIRECTIVE_MISPLACED,
                    "@requires does not apply to " + type.name() + "." + field.name() + ".",
                    "Use it on a @custom field.");
        } else if (required == null
                || !required.names().stream()
                        .map(type::find)
                        .allMatch(each -> each != null && each.is(Trait.EXTERNAL))) {
            diagnostics.report(
                    use,
                    Code.UNSUPPORTED,
                    "Baton hands a custom field only the @external fields of " + type.name() + " itself.",
                    "List only those, with no arguments.");
        }
    }

    private void report(Directive at, String problem, String fix) {
        diagnostics.report(at, Code.ENTITY_KEY, problem, fix);
    }
}
