package dev.baton.codegen.check;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.ObjectType;
import graphql.language.FieldDefinition;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks that a create with {@code ifExists} has one key by which to find the row that exists. */
record IfExistsCheck(Diagnostics diagnostics) {
    /**
     * @param given the names of the fields of {@code type} that get a value from this mutation
     * @param alwaysId whether its input must give the id
     */
    void check(FieldDefinition mutation, ObjectType type, Set<String> given, boolean alwaysId) {
        List<List<String>> keys = type.stored().indexes().stream()
                .filter(Index::unique)
                .map(Index::fields)
                .filter(fields -> fields.stream()
                        .allMatch(name -> given.contains(name)
                                || (!name.equals("id") && RequiredFieldCheck.serverSupplies(type, type.field(name)))))
                .distinct()
                .toList();
        if (keys.isEmpty() && !given.contains("id")) {
            diagnostics.report(
                    mutation,
                    Code.MUTATION_INPUT,
                    mutation.getName() + " has no key by which ifExists could find a " + type.name() + ".",
                    "Add id or all fields of a unique index to its input, or remove ifExists.");
        } else if (keys.size() > 1 && !alwaysId) {
            String choices =
                    keys.stream().map(fields -> String.join(" and ", fields)).collect(Collectors.joining(", or by "));
            diagnostics.report(
                    mutation,
                    Code.MUTATION_INPUT,
                    mutation.getName() + " could find a " + type.name() + " by " + choices + ".",
                    "Leave all of those keys but one out of its input, or add `id: ID!` to it.");
        }
    }
}
