package dev.baton.codegen.check;

import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.NonNullType;

/** Checks what {@code extend input} adds to the generated filters. */
record FilterCheck(Sdl sdl, Model model, Diagnostics diagnostics) {
    void check() {
        for (InputObjectTypeDefinition input : sdl.all(InputObjectTypeDefinition.class)) {
            if (Sdl.addition(input)) {
                model.pagedTypes().stream()
                        .filter(type -> input.getName().equals(type.name() + "Filter"))
                        .findFirst()
                        .ifPresentOrElse(
                                type -> input.getInputValueDefinitions().forEach(entry -> check(type, entry)),
                                () -> diagnostics.report(
                                        input,
                                        Code.UNKNOWN_TYPE,
                                        "There is no such " + input.getName() + " to extend.",
                                        "Only a stored type has a generated filter."));
            }
        }
    }

    private void check(ObjectType type, InputValueDefinition entry) {
        String name = type.name() + "Filter." + entry.getName();
        if (type.filterEntries().contains(entry.getName())) {
            diagnostics.report(entry, Code.NAME_TAKEN, name + " is generated.", "Rename yours.");
        } else if (entry.getType() instanceof NonNullType || entry.getDefaultValue() != null) {
            diagnostics.report(
                    entry,
                    Code.UNSUPPORTED,
                    name + " would be in every filter, under not too.",
                    "Make it nullable, with no default; a FilterMiddleware's rewrite can add a default.");
        }
    }
}
