package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.codegen.rules.Compiled;
import dev.baton.codegen.rules.Site;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.KeyedReference;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.WriteClauses;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.Node;
import graphql.language.ObjectField;
import graphql.language.ObjectValue;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compiles a generated mutation's {@code where} and {@code set}. */
record ClauseLinker(Sdl sdl, Shapes shapes, Model draft, Expressions expressions, Diagnostics diagnostics) {
    WriteClauses link(FieldDefinition mutation, Source.Write write) {
        AppliedDirective use = Objects.requireNonNull(Payloads.directive(mutation));
        ObjectType type = draft.type(write.type());
        Map<String, Shape> arguments = arguments(mutation);
        Site site = expressions.site(type);
        Set<String> read = new TreeSet<>();
        Set<String> unwritten = new TreeSet<>();
        Rule where = null;
        if (use.values().containsKey("where")) {
            Compiled<Rule> compiled = expressions.rule(
                    site.withArguments(arguments, true), use.at("where"), List.of(), WrittenRule.Use.QUERY);
            where = compiled.result();
            read.addAll(compiled.arguments());
            unwritten.addAll(compiled.arguments());
        }
        Map<String, Expression> set = new TreeMap<>();
        for (ObjectField assignment : use.values().get("set") instanceof ObjectValue object
                ? object.getObjectFields()
                : List.<ObjectField>of()) {
            Field field = assignable(assignment, type, write, set.keySet());
            if (field != null) {
                Compiled<Expression> value =
                        expressions.assigned(site.withArguments(arguments, false), field, assignment.getValue());
                set.put(field.name(), value.result());
                read.addAll(value.arguments());
            }
        }
        for (String name : arguments.keySet()) {
            KeyedReference keyed = KeyedReference.find(draft, type, name);
            Field field = keyed == null ? type.findByKey(name) : keyed.reference();
            boolean assigned = field != null && set.containsKey(field.name());
            if (assigned && !read.contains(name)) {
                diagnostics.report(
                        use.at("set"),
                        Code.MUTATION_INPUT,
                        "set assigns " + Objects.requireNonNull(field).name() + ", so the argument " + name
                                + " would be ignored.",
                        "Use args." + name + " in set, or remove the argument.");
            }
            if (assigned || (field == null && read.contains(name))) {
                unwritten.add(name);
            }
        }
        arguments.keySet().retainAll(read);
        return new WriteClauses(where, set, arguments, unwritten);
    }

    private @Nullable Field assignable(
            ObjectField assignment, ObjectType type, Source.Write write, Set<String> earlier) {
        // The parser gives only the value a place.
        Node<?> at = assignment.getValue();
        String name = assignment.getName();
        Field field = type.find(name);
        List<String> names = type.fields().stream()
                .filter(each -> each.source() instanceof Source.Stored)
                .map(Field::name)
                .toList();
        Discriminator tags = type.discriminator();
        if (field == null || !names.contains(name)) {
            diagnostics.report(
                    at,
                    Code.UNKNOWN_FIELD,
                    type.name() + " has no stored field " + name + " that set could assign.",
                    Diagnostics.suggest(name, names, "Use one of " + String.join(", ", names) + "."));
        } else if (earlier.contains(name)) {
            diagnostics.report(at, Code.DUPLICATE, "set assigns " + name + " twice.", "Remove one.");
        } else if (expressions.serverSet(type, field)
                || (tags != null && tags.path().equals(field.path()))) {
            diagnostics.report(
                    at,
                    Code.MUTATION_INPUT,
                    type.name() + "." + name + " is set by the server.",
                    "Remove it from set, or remove the field's @set.");
        } else if (name.equals(type.stored().viewerKey()) && write.performs(Action.UPDATE)) {
            diagnostics.report(
                    at,
                    Code.MUTATION_INPUT,
                    type.name() + "." + name + " says whose row this is, so its owner could take another's place.",
                    "Remove it from set.");
        } else {
            return field;
        }
        return null;
    }

    /** The arguments, with the fields of {@code input}, or of each of its items, in its place. */
    private Map<String, Shape> arguments(FieldDefinition mutation) {
        Map<String, Shape> arguments = new TreeMap<>();
        for (InputValueDefinition argument : mutation.getInputValueDefinitions()) {
            List<InputValueDefinition> fields = argument.getName().equals("input")
                            && sdl.types().get(Shapes.name(argument.getType()))
                                    instanceof InputObjectTypeDefinition input
                    ? input.getInputValueDefinitions()
                    : List.of(argument);
            fields.forEach(field -> arguments.put(field.getName(), shapes.of(field.getType())));
        }
        return arguments;
    }
}
