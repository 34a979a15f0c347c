package dev.baton.codegen.check;

import dev.baton.codegen.link.Payloads;
import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.model.Trait;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.Node;
import graphql.language.NonNullType;
import graphql.schema.idl.TypeUtil;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that each generated mutation has a rule, an input that its type can store, and a payload that Baton can fill. */
final class MutationCheck {
    private final Sdl sdl;
    private final Shapes shapes;
    private final Model model;
    private final Diagnostics diagnostics;
    private final Set<String> checked = new HashSet<>();

    MutationCheck(Sdl sdl, Shapes shapes, Model model, Diagnostics diagnostics) {
        this.sdl = sdl;
        this.shapes = shapes;
        this.model = model;
        this.diagnostics = diagnostics;
    }

    void check() {
        for (FieldDefinition mutation : Payloads.served(sdl)) {
            Field field = model.type("Mutation").field(mutation.getName());
            if (field.source() instanceof Source.Write write) {
                ObjectType type = model.type(write.type());
                requireRule(mutation, type, write.action());
                if (field.is(Trait.PUBLIC) && !type.stored().open()) {
                    diagnostics.report(
                            mutation,
                            Code.DIRECTIVE_MISPLACED,
                            field.name() + " is @public, but " + type.name() + " needs a token.",
                            "Make the type @public too, or use @custom.");
                }
                checkArguments(mutation, type, write.action());
                checkResult(mutation, field.shape(), type, write.action());
            }
        }
    }

    private void requireRule(Node<?> at, ObjectType type, Action action) {
        if (!type.stored().rules().containsKey(action)) {
            diagnostics.report(
                    at,
                    Code.NO_WRITE_RULE,
                    type.name() + " has no " + action + " rule, so nobody could use this.",
                    "Add @allow(to: " + action + ", if: \"...\") to it.");
        }
    }

    private void checkArguments(FieldDefinition mutation, ObjectType type, Action action) {
        List<InputValueDefinition> fields = mutation.getInputValueDefinitions();
        if (fields.stream().anyMatch(argument -> argument.getName().equals("input"))) {
            Shape shape = shapes.of(fields.get(0).getType());
            if (fields.size() > 1
                    || shape.list()
                    || !shape.required()
                    || !(sdl.types().get(shape.type()) instanceof InputObjectTypeDefinition)) {
                reportInput(
                        mutation,
                        mutation.getName() + " takes one non-null input object, and nothing beside it.",
                        "Write `(input: SomeInput!)`.");
                return;
            }
            fields = fieldsOf(shape);
        }
        if (action != Action.CREATE
                && fields.stream()
                        .noneMatch(field -> field.getName().equals("id") && field.getType() instanceof NonNullType)) {
            reportInput(
                    mutation, mutation.getName() + " does not say which row it means.", "Add `id: ID!` to its input.");
        }
        fields.forEach(field -> checkField(field, type, action, null));
        if (action == Action.CREATE) {
            checkComplete(mutation, mutation.getName(), fields, type, null);
        }
    }

    private void checkComplete(
            Node<?> at, String name, List<InputValueDefinition> inputs, ObjectType type, @Nullable String inverse) {
        Set<String> given = new HashSet<>();
        if (inverse != null) {
            given.add(inverse);
        }
        inputs.stream()
                .map(input -> type.findByKey(input.getName()))
                .filter(Objects::nonNull)
                .forEach(field -> given.add(field.name()));
        new RequiredFieldCheck(diagnostics).check(at, name, type, given);
    }

    private void checkField(InputValueDefinition input, ObjectType type, Action action, @Nullable String inverse) {
        Shape given = shapes.of(input.getType());
        Field field = Optional.ofNullable(type.findByKey(input.getName())).orElse(type.find(input.getName()));
        if (input.getName().equals(Payloads.CLIENT_ID) || !shapes.known(given.type())) {
            return;
        }
        if (field == null || (field.stored() && !field.key().equals(input.getName()))) {
            List<String> keys = type.storedFields().stream().map(Field::key).toList();
            String fix = field != null
                    ? "Call it " + field.key() + (field.shape().list() ? ": [ID!]." : ": ID.")
                    : Diagnostics.suggest(input.getName(), keys, "Remove it, or use @custom.");
            reportInput(input, type.name() + " has no stored field " + input.getName() + ".", fix);
            return;
        }
        String name = type.name() + "." + field.name();
        Discriminator tags = type.discriminator();
        boolean expectation = field.stamp() == Stamp.VERSION && action != Action.CREATE;
        if (field.source() instanceof Source.Connection connection
                && connection.through() == null
                && action == Action.CREATE
                && !model.target(field).polymorphic()) {
            checkNested(input, given, model.target(field), connection.inverse());
        } else if (field.source() instanceof Source.Children children
                && action == Action.CREATE
                && !model.target(field).polymorphic()) {
            checkNested(input, given, model.target(field), children.inverse());
        } else if (!field.stored()
                || (action == Action.DELETE && !expectation && !field.name().equals("id"))) {
            reportInput(input, "This mutation cannot write " + name + ".", "Remove it.");
        } else if ((field.stamp() != null && !expectation)
                || field.name().equals(inverse)
                || (tags != null && tags.path().equals(field.path()))) {
            reportInput(input, name + " is set by the server.", "Remove it.");
        } else if (type.storage() != null
                && field.name().equals(type.stored().viewerKey())
                && action == Action.UPDATE
                && !field.rules().containsKey(action)) {
            reportInput(
                    input,
                    name + " says whose row this is, so its owner could take another's place.",
                    "Remove it, or give the field an UPDATE rule.");
        } else if (!alike(given, field.shape())) {
            reportInput(
                    input,
                    name + " cannot store a value of type " + TypeUtil.simplePrint(input.getType()) + ".",
                    "Give it the field's type: ID for a reference, an input for an embedded type.");
        } else if (field.embedded()
                && checked.add(given.type() + " as " + field.shape().type())) {
            fieldsOf(given).forEach(inner -> checkField(inner, model.target(field), Action.UPDATE, null));
        }
    }

    private void checkNested(InputValueDefinition input, Shape given, ObjectType child, @Nullable String inverse) {
        Shape item = given.item();
        if (item == null || item.list() || !item.required() || given.kind() != Kind.INPUT) {
            reportInput(
                    input,
                    input.getName() + " creates " + child.name() + " rows.",
                    "Declare it as a list of non-null inputs.");
        } else if (checked.add(given.type() + " as " + child.name() + " under " + inverse)) {
            requireRule(input, child, Action.CREATE);
            fieldsOf(given).forEach(inner -> checkField(inner, child, Action.CREATE, inverse));
            checkComplete(input, input.getName(), fieldsOf(given), child, inverse);
        }
    }

    private static boolean alike(Shape given, Shape stored) {
        if (given.item() != null && stored.item() != null) {
            return alike(given.item(), stored.item());
        }
        return given.list() == stored.list()
                && switch (stored.kind()) {
                    case ROW -> given.kind() == Kind.ID;
                    case EMBEDDED -> given.kind() == Kind.INPUT;
                    default -> given.type().equals(stored.type());
                };
    }

    private void checkResult(FieldDefinition mutation, Shape shape, ObjectType type, Action action) {
        boolean payload = shape.kind() == Kind.EMBEDDED && !shape.list();
        if (!payload && !answers(shape, type, action) && shapes.known(shape.type())) {
            String fix = "Return a payload type, which is generated if you leave it out, or "
                    + (action == Action.DELETE ? "ID" : type.name()) + ".";
            diagnostics.report(
                    mutation,
                    Code.MUTATION_PAYLOAD,
                    mutation.getName() + " cannot answer with " + TypeUtil.simplePrint(mutation.getType()) + ".",
                    fix);
        }
        for (Field field : payload ? model.type(shape.type()).storedFields() : List.<Field>of()) {
            Field reference = type.find(field.name());
            boolean parent = reference != null
                    && reference.reference()
                    && !reference.shape().list()
                    && !reference.guarded()
                    && !reference.is(Trait.HIDDEN)
                    && field.reference()
                    && !field.shape().list()
                    && field.shape().type().equals(reference.shape().type());
            boolean row = answers(field.shape(), type, action)
                    && (action == Action.DELETE
                            ? namesTheRow(field, type)
                            : reference == null || !reference.reference());
            if (!parent && !row) {
                diagnostics.report(
                        mutation,
                        Code.MUTATION_PAYLOAD,
                        mutation.getName() + " has nothing to put in " + shape.type() + "." + field.name() + ".",
                        "Give the mutation a payload of its own, or mark that field @custom.");
            }
        }
    }

    private static boolean namesTheRow(Field field, ObjectType type) {
        return field.name().startsWith("deleted")
                || field.name().equals("id")
                || field.name().equalsIgnoreCase(type.name() + "Id");
    }

    private boolean answers(Shape shape, ObjectType type, Action action) {
        return !shape.list()
                && (action == Action.DELETE
                        ? shape.kind() == Kind.ID
                        : shape.kind() == Kind.ROW && shapes.polymorphicTypes().holds(shape.type(), type.name()));
    }

    private List<InputValueDefinition> fieldsOf(Shape input) {
        return sdl.types().get(input.type()) instanceof InputObjectTypeDefinition type
                ? type.getInputValueDefinitions()
                : List.of();
    }

    private void reportInput(Node<?> at, String problem, String fix) {
        diagnostics.report(at, Code.MUTATION_INPUT, problem, fix);
    }
}
