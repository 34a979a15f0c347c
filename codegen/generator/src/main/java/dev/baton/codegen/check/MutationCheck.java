package dev.baton.codegen.check;

import dev.baton.codegen.link.Payloads;
import dev.baton.codegen.link.Shapes;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.KeyedReference;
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
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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
                Stream.of(Action.values())
                        .filter(write::performs)
                        .forEach(action -> requireRule(mutation, type, action));
                if (field.is(Trait.PUBLIC) && !type.stored().open()) {
                    diagnostics.report(
                            mutation,
                            Code.DIRECTIVE_MISPLACED,
                            field.name() + " is @public, but " + type.name() + " needs a token.",
                            "Make the type @public too, or use @custom.");
                }
                checkArguments(mutation, type, write);
                new PayloadCheck(shapes, model, diagnostics).check(mutation, field.shape(), write);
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

    private void checkArguments(FieldDefinition mutation, ObjectType type, Source.Write write) {
        List<InputValueDefinition> fields =
                new ArgumentFormCheck(sdl, shapes, model, diagnostics).check(mutation, type, write);
        if (fields == null) {
            return;
        }
        Stream.of(Action.values())
                .filter(write::performs)
                .forEach(action -> fields.forEach(field -> checkField(field, type, action, null)));
        Set<String> given = given(fields, type, null);
        given.addAll(write.clauses().set().keySet());
        if (write.action() == Action.CREATE) {
            new RequiredFieldCheck(diagnostics).check(mutation, mutation.getName(), type, given);
        }
        if (write.ifExists() != IfExists.FAIL) {
            boolean alwaysId = fields.stream()
                    .anyMatch(field -> field.getName().equals("id") && field.getType() instanceof NonNullType);
            new IfExistsCheck(diagnostics).check(mutation, type, given, alwaysId);
        }
    }

    /** The names of the fields that get a value from these inputs, or from the parent of a nested row. */
    private Set<String> given(List<InputValueDefinition> inputs, ObjectType type, @Nullable String inverse) {
        Set<String> given = new HashSet<>();
        if (inverse != null) {
            given.add(inverse);
        }
        for (InputValueDefinition input : inputs) {
            KeyedReference keyed = KeyedReference.find(model, type, input.getName());
            Field field = keyed == null ? type.findByKey(input.getName()) : keyed.reference();
            if (field != null) {
                given.add(field.name());
            }
        }
        return given;
    }

    private void checkField(InputValueDefinition input, ObjectType type, Action action, @Nullable String inverse) {
        Shape given = shapes.of(input.getType());
        Field field = Optional.ofNullable(type.findByKey(input.getName())).orElse(type.find(input.getName()));
        if (input.getName().equals(Payloads.CLIENT_ID) || !shapes.known(given.type())) {
            return;
        }
        KeyedReference keyed = KeyedReference.find(model, type, input.getName());
        if (keyed != null) {
            checkKey(input, given, keyed);
            field = keyed.reference();
        } else if (field == null || (field.stored() && !field.key().equals(input.getName()))) {
            List<String> keys = type.storedFields().stream().map(Field::key).toList();
            String fix = field != null
                    ? "Call it " + field.key() + (field.shape().list() ? ": [ID!]." : ": ID.")
                    : Diagnostics.suggest(input.getName(), keys, adviceForUnknown(type, input.getName()));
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
        } else if ((field.serverSet() && !expectation)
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
        } else if (keyed == null && !alike(given, field.shape())) {
            reportInput(
                    input,
                    name + " cannot store a value of type " + TypeUtil.simplePrint(input.getType()) + ".",
                    "Give it the field's type: ID for a reference, an input for an embedded type.");
        } else if (field.embedded()
                && checked.add(given.type() + " as " + field.shape().type())) {
            ObjectType embedded = model.target(field);
            fieldsOf(given).forEach(inner -> checkField(inner, embedded, Action.UPDATE, null));
        }
    }

    private void checkKey(InputValueDefinition input, Shape given, KeyedReference keyed) {
        Shape key = keyed.key().shape();
        if (!alike(given, key)) {
            reportInput(
                    input,
                    input.getName() + " finds a " + keyed.target().name() + " by its "
                            + keyed.key().name() + ".",
                    "Declare it as " + key.type() + ".");
        }
        new ExposureCheck(sdl, model, diagnostics)
                .report(
                        keyed.target(),
                        keyed.key(),
                        input,
                        "an input, which",
                        "Use " + keyed.reference().key() + ".");
    }

    /** A name such as {@code articleTitle} would give a reference, if that field were unique. */
    private String adviceForUnknown(ObjectType type, String name) {
        for (Field reference : type.storedFields()) {
            ObjectType target = model.types().get(reference.shape().type());
            if (reference.reference() && !reference.shape().list() && target != null && target.storage() != null) {
                for (Field key : target.storedFields()) {
                    if (key.shape().kind().leaf()
                            && !key.shape().list()
                            && new KeyedReference(reference, target, key).name().equals(name)) {
                        return "Add @index(fields: [\"" + key.name() + "\"], unique: true) to " + target.name()
                                + ", or use " + reference.key() + ".";
                    }
                }
            }
        }
        return "Remove it, or use @custom.";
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
            new RequiredFieldCheck(diagnostics)
                    .check(input, input.getName(), child, given(fieldsOf(given), child, inverse));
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

    private List<InputValueDefinition> fieldsOf(Shape input) {
        return sdl.types().get(input.type()) instanceof InputObjectTypeDefinition type
                ? type.getInputValueDefinitions()
                : List.of();
    }

    private void reportInput(Node<?> at, String problem, String fix) {
        diagnostics.report(at, Code.MUTATION_INPUT, problem, fix);
    }
}
