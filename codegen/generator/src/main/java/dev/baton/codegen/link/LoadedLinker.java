package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Loading;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Remote;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import graphql.language.ObjectTypeDefinition;
import java.util.List;
import java.util.Objects;

/** Reads the directives of a {@code @loaded} type, apart from its rules. */
record LoadedLinker(Diagnostics diagnostics) {
    /** The directives that such a type takes. */
    static final List<String> DIRECTIVES = List.of("loaded", "viewer", "scopes", "public", "allow", "connection");

    Remote link(ObjectTypeDefinition definition, ObjectType type, AppliedDirective loaded) {
        Field id = type.find("id");
        if (id == null
                || !(id.source() instanceof Source.Id)
                || !id.shape().equals(new Shape(Kind.ID, "ID", true, null))) {
            diagnostics.report(
                    definition,
                    Code.ID_FIELD,
                    "The loaded type " + type.name() + " has no plain `id: ID!`.",
                    "Add that field.");
        }
        AppliedDirective scopes = Directives.find(definition, "scopes");
        if (scopes != null && scopes.values().containsKey("write")) {
            diagnostics.report(
                    scopes.at("write"),
                    Code.DIRECTIVE_ARGUMENT,
                    "Baton never writes a loaded type.",
                    "Check the scope in your own mutation.");
        }
        for (AppliedDirective use : Directives.all(definition, "allow")) {
            if (!List.of("READ").containsAll(use.texts("to"))) {
                diagnostics.report(
                        use.at("to"), Code.DIRECTIVE_ARGUMENT, "Baton never writes a loaded type.", "Use READ.");
            }
        }
        return new Remote(
                IdKind.valueOf(Objects.requireNonNullElse(loaded.text("id"), "STRING")),
                true,
                definition.hasDirective("viewer"),
                new Loading(
                        definition.hasDirective("public"),
                        new StorageLinker(diagnostics).readScopes(definition),
                        new Rule.Always(false)));
    }
}
