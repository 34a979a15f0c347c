package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.Map;

/** Reads a subscription's {@code @on}. */
record EventLinker(Shapes shapes, RelationLinker relations, Diagnostics diagnostics) {
    private static final Map<String, Action> EVENTS =
            Map.of("CREATED", Action.CREATE, "UPDATED", Action.UPDATE, "DELETED", Action.DELETE);

    Source link(FieldDefinition field, Shape shape, AppliedDirective on) {
        Action action = EVENTS.get(String.valueOf(on.text("event")));
        boolean edge = shapes.edge(shape.type());
        String returned =
                edge ? shape.type().replaceFirst("Edge$", "") : shape.kind() == Kind.ROW ? shape.type() : null;
        String type = on.text("type") == null ? returned : on.text("type");
        if (action == null || !shapes.known(shape.type())) {
            return new Source.Foreign();
        }
        boolean id = shape.kind() == Kind.ID;
        if (shape.list() || (!id && (returned == null || !returned.equals(type) || action == Action.DELETE))) {
            diagnostics.report(
                    field,
                    Code.SUBSCRIPTION,
                    field.getName() + " cannot answer with " + TypeUtil.simplePrint(field.getType()) + ".",
                    action == Action.DELETE
                            ? "Return ID, as the row is gone."
                            : "Return the row's type, its edge or ID.");
            return new Source.Foreign();
        }
        if (type == null || !shapes.stored(type)) {
            diagnostics.report(
                    on.at("type"),
                    Code.UNKNOWN_TYPE,
                    type == null
                            ? field.getName() + " does not say whose ID it returns."
                            : "There is no stored type " + type + ".",
                    "Name a type with @collection in @on(type:).");
            return new Source.Foreign();
        }
        for (InputValueDefinition argument : field.getInputValueDefinitions()) {
            if (!relations.matchesAField(argument, type)) {
                diagnostics.report(
                        argument,
                        Code.SUBSCRIPTION,
                        "The argument " + argument.getName() + " of " + field.getName() + " matches no stored field of "
                                + type + " in name and type.",
                        "Name it after one (authorId: ID for a reference author), or use @custom.");
            }
        }
        return new Source.Event(action, type);
    }
}
