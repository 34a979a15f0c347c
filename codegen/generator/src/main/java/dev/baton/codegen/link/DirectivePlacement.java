package dev.baton.codegen.link;

import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import graphql.language.Directive;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reports a directive on a field where it would have no effect, since a team would assume that it has one. */
final class DirectivePlacement {
    private DirectivePlacement() {}

    static void check(
            ObjectTypeDefinition type,
            FieldDefinition definition,
            Field field,
            boolean persisted,
            Shapes shapes,
            Diagnostics diagnostics) {
        for (Directive use : definition.getDirectives()) {
            String belongs = Directives.isBatons(use)
                    ? belongs(use.getName(), type, definition, field, persisted, shapes)
                    : null;
            if (belongs != null) {
                diagnostics.report(
                        use,
                        Code.DIRECTIVE_MISPLACED,
                        "@" + use.getName() + " does not apply to " + type.getName() + "." + field.name() + ".",
                        "Use it on " + belongs + ".");
            }
        }
    }

    /** Where the directive belongs, or null when it is in its place. */
    private static @Nullable String belongs(
            String directive,
            ObjectTypeDefinition type,
            FieldDefinition definition,
            Field field,
            boolean persisted,
            Shapes shapes) {
        Source source = field.source();
        boolean root = Sdl.ROOTS.contains(type.getName());
        boolean column = field.stored() && type.hasDirective("collection");
        boolean leaf = field.shape().kind().leaf();
        boolean rows = source instanceof Source.Connection || source instanceof Source.Children;
        Shape item = field.shape().item();
        return switch (directive) {
            case "stored" -> unless(source instanceof Source.Stored, "a stored field other than id");
            case "inverse" ->
                !(source instanceof Source.Children)
                                && Objects.requireNonNull(Directives.find(definition, "inverse"))
                                                .number("limit")
                                        != null
                        ? "a list, or remove its limit"
                        : unless(
                                !root
                                        && (rows || source instanceof Source.Lookup)
                                        && Directives.find(definition, "through") == null,
                                "a connection, lookup or list of a stored type");
            case "through" ->
                unless(
                        source instanceof Source.Connection
                                && (type.hasDirective("collection") || shapes.remote(type.getName())),
                        "a connection of a stored type");
            case "filter" ->
                field.is(Trait.ACROSS)
                        ? unless(
                                type.hasDirective("collection")
                                        && (rows || field.reference())
                                        && !shapes.remote(field.shape().type()),
                                "a reference, connection or @inverse list between stored types")
                        : unless(
                                column && (leaf || field.reference()) && (item == null || !item.list()),
                                "a scalar, enum, list of those or reference of a stored type");
            case "sort" ->
                field.shape().kind() == Kind.SCALAR
                        ? "a scalar whose @scalar says ordered: true"
                        : unless(column && leaf && item == null, "a scalar or enum of a stored type");
            case "rule" ->
                unless(
                        source instanceof Source.Computed && !root,
                        "a field of a stored or embedded type that is not @custom");
            case "hidden" ->
                unless(
                        source instanceof Source.Stored || (!root && (source instanceof Source.Computed || rows)),
                        "a stored field other than id, a connection or a @rule field");
            case "public" ->
                shapes.remote(type.getName())
                        ? unless(
                                source instanceof Source.Custom
                                        || source instanceof Source.Computed
                                        || source instanceof Source.Derived,
                                "a @custom, @computed or @rule field of this entity")
                        : unless(
                                root
                                        && (source instanceof Source.Custom
                                                || source instanceof Source.Foreign
                                                || source instanceof Source.Write),
                                "a stored type, a mutation, or a root field that your own Java serves");
            case "create", "update", "delete" ->
                unless(
                        type.getName().equals("Mutation")
                                && Objects.requireNonNull(Payloads.directive(definition))
                                        .node()
                                        .getName()
                                        .equals(directive),
                        "a mutation that nothing else implements");
            case "on" ->
                unless(
                        type.getName().equals("Subscription") && !(source instanceof Source.Custom),
                        "a subscription that is not @custom");
            case "set" ->
                Objects.requireNonNull(Directives.find(definition, "set"))
                                .values()
                                .containsKey("to")
                        ? unless(column && source instanceof Source.Stored, "a stored field of a stored type")
                        : unless(persisted && source instanceof Source.Stored, "a stored field other than id");
            case "default" -> unless(persisted && source instanceof Source.Stored, "a stored field other than id");
            case "computed" ->
                unless(
                        source instanceof Source.Derived && !root,
                        "a field of a stored or embedded type that is neither @custom nor @rule");
            case "constraint" -> unless(source instanceof Source.Stored, "a stored field other than id");
            case "onDelete" ->
                shapes.remote(field.shape().type())
                        ? "a reference to a stored type, as Baton is not told of another service's deletes"
                        : unless(column && field.reference(), "a reference of a stored type");
            default -> null;
        };
    }

    private static @Nullable String unless(boolean fine, String place) {
        return fine ? null : place;
    }
}
