package dev.baton.codegen.check;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import graphql.language.Node;
import java.util.List;
import java.util.Set;

/** Warns of a create whose input has no place for a field that every row needs. */
record RequiredFieldCheck(Diagnostics diagnostics) {
    /**
     * @param at the mutation, or the input field that holds a nested row or an embedded document
     * @param given the names of the fields of {@code type} that get a value from this mutation
     */
    void check(Node<?> at, String name, ObjectType type, Set<String> given) {
        List<String> missing = type.storedFields().stream()
                .filter(field -> required(field) && !given.contains(field.name()) && !serverSupplies(type, field))
                .map(Field::key)
                .toList();
        if (!missing.isEmpty()) {
            String them = missing.size() == 1 ? "it" : "them";
            diagnostics.warn(
                    at,
                    Code.REQUIRED_NOT_GIVEN,
                    name + " cannot give the required " + String.join(", ", missing) + " of " + type.name()
                            + ", so it fails unless a hook supplies " + them + ".",
                    "Add " + them + " to the input, or remove the !.");
        }
    }

    /** A non-null list that is left out is stored empty. */
    private static boolean required(Field field) {
        return field.shape().required() && !field.shape().list() && !field.is(Trait.EXTERNAL);
    }

    /** Whether a new row gets a value for the field that its input does not give. */
    static boolean serverSupplies(ObjectType type, Field field) {
        Discriminator tags = type.discriminator();
        return field.source() instanceof Source.Id
                || field.stamp() != null
                || field.server().suppliedOnCreate()
                || (tags != null && tags.path().equals(field.path()));
    }
}
