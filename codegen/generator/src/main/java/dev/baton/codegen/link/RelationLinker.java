package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import graphql.language.FieldDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links connections and lookups to the references and unique indexes that they go through. */
final class RelationLinker {
    private static final Double USUAL_LIMIT = 100.0;
    private static final int HIGHEST_LIMIT = 1000;

    private final Sdl sdl;
    private final Shapes shapes;
    private final Diagnostics diagnostics;

    RelationLinker(Sdl sdl, Shapes shapes, Diagnostics diagnostics) {
        this.sdl = sdl;
        this.shapes = shapes;
        this.diagnostics = diagnostics;
    }

    /** Whether a field whose type is a stored type is a lookup rather than a reference. */
    static boolean isLookup(FieldDefinition field) {
        return !field.getInputValueDefinitions().isEmpty() || field.hasDirective("inverse");
    }

    /** Whether a list of rows follows a reference back, rather than being stored. */
    static boolean isChildren(FieldDefinition field, Shape shape) {
        return shape.kind() == Kind.ROW && shape.list() && field.hasDirective("inverse");
    }

    Source children(ObjectTypeDefinition parent, FieldDefinition field, Shape shape) {
        AppliedDirective use = Objects.requireNonNull(Directives.find(field, "inverse"));
        int limit = Objects.requireNonNullElse(use.number("limit"), USUAL_LIMIT).intValue();
        if (limit < 1 || limit > HIGHEST_LIMIT) {
            diagnostics.report(
                    use.at("limit"),
                    Code.DIRECTIVE_ARGUMENT,
                    "A list's limit is from 1 to " + HIGHEST_LIMIT + ".",
                    "For more rows, use a connection.");
        }
        if (Objects.requireNonNull(shape.item()).list()
                || !field.getInputValueDefinitions().isEmpty()) {
            diagnostics.report(
                    field,
                    Code.UNSUPPORTED,
                    "An @inverse list is flat, and has no arguments.",
                    "Declare it as `" + field.getName() + ": [" + shape.type() + "!]!`, or use a connection.");
        }
        return new Source.Children(inverse(parent, field, target(shape)), limit);
    }

    Source connection(ObjectTypeDefinition parent, FieldDefinition field, Shape shape) {
        if (shape.list() || !field.getInputValueDefinitions().isEmpty()) {
            diagnostics.report(
                    field,
                    Code.UNSUPPORTED,
                    "A connection is not in a list, and its arguments are generated.",
                    "Declare it as `" + field.getName() + ": " + shape.type() + "Connection`.");
        }
        AppliedDirective through = Directives.find(field, "through");
        return through == null || Sdl.ROOTS.contains(parent.getName())
                ? new Source.Connection(inverse(parent, field, target(shape)))
                : new Source.Connection(
                        null, new ThroughLinker(shapes, this, diagnostics).link(parent, through, shape.type()));
    }

    Source lookup(ObjectTypeDefinition parent, FieldDefinition field, Shape shape) {
        ObjectTypeDefinition target = target(shape);
        String name = parent.getName() + "." + field.getName();
        String inverse = inverse(parent, field, target);
        Map<String, String> argumentOf = new HashMap<>();
        for (InputValueDefinition argument : field.getInputValueDefinitions()) {
            FieldDefinition matched = target.getFieldDefinitions().stream()
                    .filter(candidate -> !candidate.getName().equals(inverse) && matches(argument, candidate))
                    .findFirst()
                    .orElse(null);
            if (matched == null) {
                diagnostics.report(
                        argument,
                        Code.LOOKUP_KEY,
                        "The argument " + argument.getName() + " of " + name + " matches no stored field of "
                                + target.getName() + " in name and type.",
                        "Name it after one (authorId: ID for a reference author), or mark the field @custom.");
                return new Source.Lookup(inverse, List.of());
            }
            argumentOf.put(matched.getName(), argument.getName());
        }
        List<List<String>> keys = new ArrayList<>(argumentOf.containsKey("id") ? List.of(List.of("id")) : List.of());
        for (AppliedDirective index : Directives.all(target, "index")) {
            List<String> rest = index.texts("fields").stream()
                    .filter(part -> !part.equals(inverse))
                    .toList();
            if (index.flag("unique") && argumentOf.keySet().containsAll(rest)) {
                keys.add(rest.stream()
                        .map(part -> Objects.requireNonNull(argumentOf.get(part)))
                        .toList());
            }
        }
        if (keys.isEmpty()) {
            String fields = Stream.concat(
                            Stream.ofNullable(inverse),
                            argumentOf.keySet().stream().sorted())
                    .map(part -> '"' + part + '"')
                    .collect(Collectors.joining(", "));
            diagnostics.report(
                    field,
                    Code.LOOKUP_KEY,
                    name + " could match several rows.",
                    "Add @index(fields: [" + fields + "], unique: true) to " + target.getName()
                            + ", or use a connection.");
        }
        return new Source.Lookup(inverse, keys);
    }

    boolean matchesAField(InputValueDefinition argument, String type) {
        return sdl.types().get(type) instanceof ObjectTypeDefinition target
                && target.getFieldDefinitions().stream().anyMatch(field -> matches(argument, field));
    }

    private boolean matches(InputValueDefinition argument, FieldDefinition field) {
        Shape given = shapes.of(argument.getType());
        Shape stored = shapes.of(field.getType());
        if (given.list() || stored.list() || !plain(field) || shapes.polymorphic(stored.type())) {
            return false;
        }
        return stored.kind() == Kind.ROW
                ? given.kind() == Kind.ID && argument.getName().equals(field.getName() + "Id")
                : stored.kind().leaf()
                        && given.type().equals(stored.type())
                        && argument.getName().equals(field.getName());
    }

    /** The reference of {@code target} that points back at {@code parent}; null at the root. */
    @Nullable
    String inverse(ObjectTypeDefinition parent, FieldDefinition field, ObjectTypeDefinition target) {
        if (parent.getName().equals("Query")) {
            return null;
        }
        String name = parent.getName() + "." + field.getName();
        if (!parent.hasDirective("collection") && !shapes.remote(parent.getName())) {
            diagnostics.report(
                    field,
                    Code.INVERSE,
                    name + " needs a parent that rows can point at.",
                    "Move it to a type with @collection.");
            return null;
        }
        List<String> candidates = target.getFieldDefinitions().stream()
                .filter(each ->
                        plain(each) && shapes.polymorphicTypes().holds(Shapes.name(each.getType()), parent.getName()))
                .map(FieldDefinition::getName)
                .toList();
        AppliedDirective named = Directives.find(field, "inverse");
        String chosen = named != null && named.text("of") != null
                ? named.text("of")
                : candidates.size() == 1 ? candidates.get(0) : null;
        if (chosen != null && candidates.contains(chosen)) {
            return chosen;
        }
        String fix = candidates.isEmpty()
                ? "Add a field of type " + parent.getName() + " to " + target.getName() + "."
                : "Choose with @inverse(of:) among " + String.join(", ", candidates) + ".";
        String problem = chosen != null
                ? target.getName() + "." + chosen + " is not a reference to " + parent.getName() + "."
                : name + " follows a reference back from " + target.getName() + ", which has "
                        + (candidates.isEmpty() ? "none" : "several") + " to " + parent.getName() + ".";
        diagnostics.report(named == null ? field : named.at("of"), Code.INVERSE, problem, fix);
        return null;
    }

    static boolean plain(FieldDefinition field) {
        return !isLookup(field) && !field.hasDirective("custom") && !field.hasDirective("rule");
    }

    ObjectTypeDefinition target(Shape shape) {
        return shapes.polymorphic(shape.type())
                ? shapes.polymorphicTypes().common(shape.type(), shapes)
                : (ObjectTypeDefinition) Objects.requireNonNull(sdl.types().get(shape.type()));
    }
}
