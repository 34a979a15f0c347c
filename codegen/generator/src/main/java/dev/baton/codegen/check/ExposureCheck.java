package dev.baton.codegen.check;

import dev.baton.codegen.link.Linker;
import dev.baton.codegen.link.Payloads;
import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Through;
import dev.baton.internal.model.Trait;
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
                checkNullable(type, field, at);
                checkShown(type, field, at);
                checkFindable(type, field, at);
            }
        }
    }

    private void checkNullable(ObjectType type, Field field, FieldDefinition at) {
        String name = type.name() + "." + field.name();
        // An event that a rule hides is not sent at all.
        if (!field.shape().required() || field.is(Trait.HIDDEN) || name.startsWith("Subscription.")) {
            return;
        }
        String why = whyNull(type, field);
        if (why == null) {
            return;
        }
        String problem = name + " is non-null, but " + why + ".";
        String fix = "Remove the !, so that its parent survives.";
        if (field.reference() || type.name().equals("Mutation") || inPayload(type, field)) {
            diagnostics.warn(at, Code.NON_NULL_HIDEABLE, problem, fix);
        } else {
            diagnostics.report(at, Code.NON_NULL_HIDEABLE, problem, fix);
        }
    }

    private @Nullable String whyNull(ObjectType type, Field field) {
        if (field.guarded() && !type.name().equals("Mutation")) {
            return "its rule could hide it";
        }
        if (field.source() instanceof Source.Lookup) {
            return "it may find no row";
        }
        Field row = field.source() instanceof Source.Edge edge ? type.find(edge.node()) : field;
        if (row == null
                || row.shape().kind() != Kind.ROW
                || row.shape().list()
                || row.source() instanceof Source.Foreign
                || !model.mayHide(model.target(row))) {
            return null;
        }
        return model.target(row).loading() != null
                ? "its loader or rule could leave the row out"
                : "the READ rule of " + row.shape().type() + " could hide its row";
    }

    private boolean inPayload(ObjectType type, Field field) {
        return (field.stored() || field.source() instanceof Source.Edge)
                && !model.persisted(type)
                && Payloads.served(sdl).stream()
                        .anyMatch(mutation -> Shapes.name(mutation.getType()).equals(type.name()));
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
