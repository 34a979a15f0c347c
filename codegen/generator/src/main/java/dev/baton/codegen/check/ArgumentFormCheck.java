package dev.baton.codegen.check;

import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.model.WriteForm;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.Node;
import graphql.language.NonNullType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks how a generated mutation takes its input, and that it says which rows it means. */
record ArgumentFormCheck(Sdl sdl, Shapes shapes, Model model, Diagnostics diagnostics) {
    /** The arguments or input fields that are about one row's fields; null when the form is wrong, and reported. */
    @Nullable
    List<InputValueDefinition> check(FieldDefinition mutation, ObjectType type, Source.Write write) {
        List<InputValueDefinition> fields = unwrapped(mutation, write);
        if (fields == null) {
            return null;
        }
        Rule where = write.clauses().where();
        fields.removeIf(field -> write.clauses().unwritten().contains(field.getName()));
        if (write.form() == WriteForm.MATCHING) {
            return withoutConditions(mutation, type, fields, where != null);
        }
        if (where != null && write.form() == WriteForm.LIST) {
            report(mutation, mutation.getName() + " changes each row of its list by its id.", "Remove where.");
            return fields;
        }
        if (where != null && new PinnedRow(model).pins(type, where)) {
            return fields;
        }
        if (write.action() != Action.CREATE
                && fields.stream()
                        .noneMatch(field -> field.getName().equals("id") && field.getType() instanceof NonNullType)) {
            boolean conditions =
                    write.form() == WriteForm.ONE && fields.stream().anyMatch(ArgumentFormCheck::condition);
            report(
                    mutation,
                    mutation.getName() + " does not say which row it means.",
                    conditions
                            ? "Add `many: true` to its directive."
                            : where == null
                                    ? "Add `id: ID!` to its input."
                                    : "Have where compare the id, the viewer or all fields of a unique index with ==, or add `many: true`.");
            return conditions ? null : fields;
        }
        return fields;
    }

    /** The arguments, with the fields of {@code input} in its place. */
    private @Nullable List<InputValueDefinition> unwrapped(FieldDefinition mutation, Source.Write write) {
        List<InputValueDefinition> fields = new ArrayList<>(mutation.getInputValueDefinitions());
        InputValueDefinition input = fields.stream()
                .filter(argument -> argument.getName().equals("input"))
                .findFirst()
                .orElse(null);
        if (input == null) {
            return fields;
        }
        fields.remove(input);
        Shape shape = shapes.of(input.getType());
        Shape item = shape.item();
        boolean matching = write.form() == WriteForm.MATCHING;
        String name = mutation.getName();
        if (item != null && write.action() == Action.DELETE) {
            report(mutation, name + " cannot take a list as its input.", "Write `(ids: [ID!]!)` and `many: true`.");
        } else if (item != null && matching) {
            report(mutation, name + " changes each row of its list by its id.", "Remove `many: true`.");
        } else if (shape.required()
                && (item == null || (item.required() && !item.list()))
                && fields.stream().allMatch(other -> matching && condition(other))
                && sdl.types().get(shape.type()) instanceof InputObjectTypeDefinition object) {
            fields.addAll(object.getInputValueDefinitions());
            return fields;
        } else if (item != null) {
            report(
                    mutation,
                    name + " takes one non-null list of non-null input objects, and nothing beside it.",
                    "Write `(input: [SomeInput!]!)`.");
        } else {
            report(
                    mutation,
                    name + " takes one non-null input object, and nothing beside it"
                            + (matching ? " but filter and ids." : "."),
                    "Write `(input: SomeInput!)`.");
        }
        return null;
    }

    private List<InputValueDefinition> withoutConditions(
            FieldDefinition mutation, ObjectType type, List<InputValueDefinition> fields, boolean where) {
        List<InputValueDefinition> values = new ArrayList<>();
        Set<String> conditions = new HashSet<>();
        for (InputValueDefinition input : fields) {
            Field field = type.findByKey(input.getName());
            if (condition(input)) {
                checkCondition(input, type, !conditions.add(input.getName()));
            } else if (field != null && (field.source() instanceof Source.Id || field.stamp() == Stamp.VERSION)) {
                report(
                        input,
                        input.getName() + " is about one row, but " + mutation.getName() + " writes many.",
                        "Remove it, or remove `many: true`.");
            } else {
                values.add(input);
            }
        }
        if (conditions.isEmpty() && !where) {
            report(
                    mutation,
                    mutation.getName() + " does not say which rows it means.",
                    "Add `filter: " + type.name() + "Filter!` or `ids: [ID!]!` to it.");
        }
        return values;
    }

    private void checkCondition(InputValueDefinition input, ObjectType type, boolean again) {
        Shape shape = shapes.of(input.getType());
        Shape item = shape.item();
        boolean filter = input.getName().equals(WriteForm.FILTER);
        boolean fits = filter
                ? item == null && shape.type().equals(type.name() + "Filter")
                : item != null && item.required() && !item.list() && shape.kind() == Kind.ID;
        if (again) {
            report(input, input.getName() + " is an argument too.", "Remove one.");
        } else if (!fits) {
            report(
                    input,
                    "With `many: true`, " + input.getName() + " picks the rows.",
                    "Declare it as " + (filter ? type.name() + "Filter" : "[ID!]") + ".");
        }
    }

    private static boolean condition(InputValueDefinition input) {
        return input.getName().equals(WriteForm.FILTER) || input.getName().equals(WriteForm.IDS);
    }

    private void report(Node<?> at, String problem, String fix) {
        diagnostics.report(at, Code.MUTATION_INPUT, problem, fix);
    }
}
