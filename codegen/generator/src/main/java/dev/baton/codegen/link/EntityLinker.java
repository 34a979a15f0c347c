package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Remote;
import graphql.language.Argument;
import graphql.language.BooleanValue;
import graphql.language.Directive;
import graphql.language.ObjectTypeDefinition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a type's {@code @key}s, and what is said of an entity that another service owns. */
record EntityLinker(Sdl sdl, Shapes shapes, Diagnostics diagnostics) {
    /** The field that identifies a remote entity. A wrong key, which is reported, still gives the likeliest one. */
    static String remoteKey(Sdl sdl, ObjectTypeDefinition type) {
        FieldSet key = ServedTypes.loaded(type)
                ? null
                : FieldSet.of(sdl.federation(type, "key").get(0));
        return key == null ? "id" : key.names().get(0);
    }

    /** Whether Baton keys the type by its global ID without being told. */
    static boolean impliesId(Sdl sdl, ObjectTypeDefinition type) {
        return StorageLinker.isNode(type)
                && sdl.federation(type, "key").stream()
                        .map(FieldSet::of)
                        .noneMatch(key -> key != null && key.names().equals(List.of("id")));
    }

    /** The keys by which {@code _entities} finds the type, the shortest first. They are checked after linking. */
    List<List<String>> keys(ObjectTypeDefinition type) {
        List<List<String>> keys = new ArrayList<>(impliesId(sdl, type) ? List.of(List.of("id")) : List.of());
        for (Directive use : sdl.federation(type, "key")) {
            FieldSet key = FieldSet.of(use);
            Argument resolvable = use.getArgument("resolvable");
            if (key != null
                    && !(resolvable != null && resolvable.getValue() instanceof BooleanValue flag && !flag.isValue())) {
                keys.add(key.names().equals(List.of("id")) ? 0 : keys.size(), key.names());
            }
        }
        return keys;
    }

    /** Null for any type but an entity that another service owns. */
    @Nullable
    Remote remote(ObjectTypeDefinition definition, ObjectType type) {
        AppliedDirective use = Directives.find(definition, "remote");
        AppliedDirective loaded = Directives.find(definition, "loaded");
        if (loaded != null && shapes.remote(type.name())) {
            return new LoadedLinker(diagnostics).link(definition, type, loaded);
        }
        if (loaded != null && definition.hasDirective("collection")) {
            diagnostics.report(
                    loaded.node(),
                    Code.DIRECTIVE_MISPLACED,
                    type.name() + " is both stored and @loaded.",
                    "Remove one of the two.");
        }
        if (!shapes.remote(type.name())) {
            if (use != null) {
                diagnostics.report(
                        use.node(),
                        Code.DIRECTIVE_MISPLACED,
                        "@remote is for an entity that another service owns, and " + type.name() + " is not one.",
                        "Give the type a @key and no @collection, or remove it.");
            }
            return null;
        }
        Field key = type.find(remoteKey(sdl, definition));
        boolean number = key != null && key.shape().kind() == Kind.INT;
        String written = use == null ? null : use.text("id");
        IdKind kind = written != null ? IdKind.valueOf(written) : number ? IdKind.INT : IdKind.STRING;
        if (use != null && number && kind != IdKind.INT) {
            diagnostics.report(
                    use.at("id"),
                    Code.DIRECTIVE_ARGUMENT,
                    "A key of type Int cannot be stored as " + kind + ".",
                    "Remove @remote.");
        }
        return new Remote(kind, StorageLinker.isNode(definition), definition.hasDirective("viewer"), null);
    }
}
