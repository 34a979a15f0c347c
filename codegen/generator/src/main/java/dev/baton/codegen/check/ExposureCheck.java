package dev.baton.codegen.check;

import dev.baton.codegen.link.Linker;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Through;
import dev.baton.internal.model.Trait;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.Node;
import graphql.language.ObjectTypeDefinition;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reports fields whose type or use would defeat a rule. */
record ExposureCheck(Sdl sdl, Model model, Diagnostics diagnostics) {
    void check() {
        for (ObjectType type : model.types().values()) {
            ObjectTypeDefinition definition =
                    (ObjectTypeDefinition) Objects.requireNonNull(sdl.types().get(type.name()));
            for (Field field : type.fields()) {
                FieldDefinition at = Linker.definition(definition, field);
                checkNullable(type.name() + "." + field.name(), field, at);
                checkShown(type, field, at);
                checkFindable(type, field, at);
            }
        }
    }

    private void checkNullable(String name, Field field, FieldDefinition at) {
        // An event that a rule hides is not sent at all.
        if (!field.shape().required() || field.is(Trait.HIDDEN) || name.startsWith("Subscription.")) {
            return;
        }
        boolean row = field.shape().kind() == Kind.ROW
                && !field.shape().list()
                && !(field.source() instanceof Source.Foreign);
        String why = null;
        if (field.guarded() && !name.startsWith("Mutation.")) {
            why = "its rule could hide it";
        } else if (field.source() instanceof Source.Lookup) {
            why = "it may find no row";
        } else if (row
                && model.target(field).remote() == null
                && model.members(model.target(field)).stream()
                        .anyMatch(member -> !member.stored().rule(Action.READ).equals(new Rule.Always(true)))) {
            why = "the READ rule of " + field.shape().type() + " could hide its row";
        } else if (row && model.target(field).loading() != null) {
            why = "its loader or rule could leave the row out";
        }
        if (why != null) {
            diagnostics.report(
                    at,
                    Code.NON_NULL_HIDEABLE,
                    name + " is non-null, but " + why + ".",
                    "Remove the !, so that its parent survives.");
        }
    }

    /** A delete finds the references to its row by their paths, which must therefore be finite. */
    private void checkFindable(ObjectType type, Field field, FieldDefinition at) {
        if (field.reference()
                && model.target(field).remote() == null
                && model.embeddedIn(type).contains(type)
                && model.persisted(type)) {
            diagnostics.report(
                    at,
                    Code.UNSUPPORTED,
                    type.name() + " is embedded in itself, so a delete could not find every " + field.name()
                            + " in it.",
                    "Give it a collection, or store the value as a plain ID.");
        }
    }

    private void checkShown(ObjectType type, Field field, FieldDefinition at) {
        if (field.is(Trait.SORT)) {
            report(type, field, at, "a sort, whose order and cursors", "Remove @sort.");
        }
        Through through = field.through();
        if (through != null && type.field(through.field()).guarded()) {
            report(
                    type,
                    type.field(through.field()),
                    at,
                    "a connection, which",
                    "Move the rule to the connection, and make that field @hidden.");
        }
        if ((field.is(Trait.FILTER) || field.is(Trait.ACROSS)) && field.is(Trait.HIDDEN)) {
            report(type, field, at, "a filter, which", "Remove @filter.");
        }
        if (field.source() instanceof Source.Event event) {
            ObjectType target = model.type(event.type());
            at.getInputValueDefinitions()
                    .forEach(argument -> report(
                            target,
                            target.findByKey(argument.getName()),
                            argument,
                            "a subscription, which",
                            "Remove the argument."));
        }
        if (field.source() instanceof Source.Lookup lookup) {
            ObjectType target = model.target(field);
            for (InputValueDefinition argument : at.getInputValueDefinitions()) {
                report(
                        target,
                        target.findByKey(argument.getName()),
                        argument,
                        "a lookup, which",
                        "Look the row up by another field.");
            }
            Field inverse = lookup.inverse() == null ? null : target.field(lookup.inverse());
            if (inverse != null && inverse.guarded()) {
                report(target, inverse, at, "a lookup, which", "Use a connection.");
            }
        }
    }

    void report(ObjectType type, @Nullable Field field, Node<?> at, String use, String fix) {
        if (field != null && (field.guarded() || field.is(Trait.HIDDEN))) {
            String state = field.guarded() ? " has a READ rule" : " is @hidden";
            diagnostics.report(
                    at,
                    Code.VALUE_WOULD_SHOW,
                    type.name() + "." + field.name() + state + ", but is used in " + use + " would show its value.",
                    fix);
        }
    }
}
