package dev.baton.codegen.check;

import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.ResultPart;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.WriteForm;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.schema.idl.TypeUtil;

/** Checks that a generated mutation can fill its result. */
record PayloadCheck(Shapes shapes, Model model, Diagnostics diagnostics) {
    void check(FieldDefinition mutation, Shape shape, Source.Write write) {
        if (shape.kind() == Kind.EMBEDDED && !shape.list()) {
            checkFields(mutation, model.type(shape.type()), write);
        } else if (shapes.known(shape.type()) && ResultPart.of(model, write, shape) == null) {
            String row = write.action() == Action.DELETE ? "ID" : write.type();
            report(
                    mutation,
                    "cannot answer with " + TypeUtil.simplePrint(mutation.getType()) + ".",
                    "Return a payload type, which is generated if you leave it out, or "
                            + (write.form() == WriteForm.ONE ? row : "[" + row + "] or Int") + ".");
        }
    }

    private void checkFields(FieldDefinition mutation, ObjectType payload, Source.Write write) {
        for (Field field : payload.storedFields()) {
            if (ResultPart.of(model, write, payload, field) != null) {
                continue;
            }
            String name = payload.name() + "." + field.name();
            if (write.form() != WriteForm.ONE && ResultPart.of(model, write, field.shape()) != null) {
                report(
                        mutation,
                        "cannot tell what to put in " + name + ", as another field has its type.",
                        "Call the one that it fills count, nodes or deletedIds, and mark the others @custom.");
            } else {
                report(
                        mutation,
                        "has nothing to put in " + name + ".",
                        "Give the mutation a payload of its own, or mark that field @custom.");
            }
        }
    }

    private void report(FieldDefinition mutation, String problem, String fix) {
        diagnostics.report(mutation, Code.MUTATION_PAYLOAD, mutation.getName() + " " + problem, fix);
    }
}
