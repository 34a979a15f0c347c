package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Through;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a connection's {@code @through}. */
record ThroughLinker(Shapes shapes, RelationLinker relations, Diagnostics diagnostics) {
    /** Null when the path is wrong, which is reported. */
    @Nullable
    Through link(ObjectTypeDefinition parent, AppliedDirective use, String target) {
        String text = use.text("path");
        if (text == null) {
            return null;
        }
        String[] path = text.split("\\.", -1);
        FieldDefinition first = step(parent, path[0], use);
        if (first == null) {
            return null;
        }
        Shape shape = shapes.of(first.getType());
        if (path.length == 1
                && shape.list()
                && RelationLinker.plain(first)
                && shape.type().equals(target)) {
            return new Through(path[0], null);
        }
        boolean children = RelationLinker.isChildren(first, shape)
                || (shape.kind() == Kind.CONNECTION && Directives.find(first, "through") == null);
        if (path.length == 2 && children && !first.hasDirective("custom") && !shapes.remote(shape.type())) {
            ObjectTypeDefinition join = relations.target(shape);
            FieldDefinition second = step(join, path[1], use);
            String from = relations.inverse(parent, first, join);
            if (second == null || from == null) {
                return null;
            }
            if (RelationLinker.plain(second) && Shapes.name(second.getType()).equals(target)) {
                return new Through(path[0], new Through.Join(join.getName(), from, path[1]));
            }
        }
        diagnostics.report(
                use.at("path"),
                Code.INVERSE,
                "The path " + text + " does not lead from " + parent.getName() + " to " + target + ".",
                "Name a list of references, or a connection or @inverse list and then a reference of its rows.");
        return null;
    }

    private @Nullable FieldDefinition step(ObjectTypeDefinition type, String name, AppliedDirective use) {
        List<String> names = type.getFieldDefinitions().stream()
                .map(FieldDefinition::getName)
                .toList();
        if (!names.contains(name)) {
            diagnostics.report(
                    use.at("path"),
                    Code.UNKNOWN_FIELD,
                    type.getName() + " has no field " + name + ".",
                    Diagnostics.suggest(name, names, "Add it; it may be @hidden."));
            return null;
        }
        return type.getFieldDefinitions().get(names.indexOf(name));
    }
}
