package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.codegen.rules.Compiled;
import dev.baton.internal.model.Check;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.ServerValue;
import dev.baton.internal.model.Source;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import graphql.language.ObjectTypeDefinition;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Compiles {@code @default}, {@code @set(value:)}, {@code @computed} and {@code @check}. */
record ValueLinker(Expressions expressions, Diagnostics diagnostics) {
    private static final Set<Action> UPDATES = Set.of(Action.UPDATE);

    /** The field with its default. Defaults come first, since other expressions read a missing value as its default. */
    Field withDefault(FieldDefinition definition, ObjectType type, Field field) {
        AppliedDirective use = Directives.find(definition, "default");
        if (use == null || !(field.source() instanceof Source.Stored stored)) {
            return field;
        }
        Expression value = expressions
                .assigned(expressions.site(type), field, use.at("value"))
                .result();
        Operand constant = value instanceof Expression.Leaf leaf
                        && leaf.operand().source() instanceof Operand.Literal literal
                        && literal.value() != null
                        && fits(use, field, literal.value())
                ? leaf.operand()
                : null;
        boolean readsAsDefault = field.shape().required() && !field.reference();
        return field.with(stored.with(new ServerValue(value, readsAsDefault ? constant : null, null, Set.of())));
    }

    private boolean fits(AppliedDirective use, Field field, Object constant) {
        boolean tooLarge =
                field.shape().kind() == Kind.INT && constant instanceof Long whole && whole != whole.intValue();
        if (tooLarge) {
            diagnostics.report(
                    use.at("value"), Code.RULE_TYPE, constant + " does not fit an Int.", "Declare the field as Long.");
        }
        return !tooLarge;
    }

    /** The field's source, with what {@code @computed} or {@code @set} says. */
    Source source(FieldDefinition definition, ObjectType type, Field field) {
        AppliedDirective computed = Directives.find(definition, "computed");
        if (computed != null
                && field.source() instanceof Source.Derived
                && field.shape().kind().leaf()) {
            return derived(computed, type, field);
        }
        AppliedDirective set = Directives.find(definition, "set");
        return set != null && field.source() instanceof Source.Stored stored
                ? stored.with(assigned(set, type, field))
                : field.source();
    }

    private Source derived(AppliedDirective use, ObjectType type, Field field) {
        Compiled<Expression> value = expressions.value(expressions.site(type), field.shape(), use.at("is"));
        if (!value.guarded().isEmpty() && !expressions.guarded(type, field)) {
            diagnostics.report(
                    use.at("is"),
                    Code.VALUE_WOULD_SHOW,
                    value.guarded().get(0) + " is guarded or @hidden, but " + type.name() + "." + field.name()
                            + " would show what is computed from it.",
                    "Give " + field.name() + " a READ rule of its own.");
        }
        return new Source.Derived(value.result());
    }

    private ServerValue assigned(AppliedDirective use, ObjectType type, Field field) {
        ServerValue server = field.server();
        boolean stamp = use.node().getArgument("to") != null;
        if (stamp == (use.node().getArgument("value") != null)
                || (stamp && use.values().containsKey("on"))) {
            diagnostics.report(
                    use.node(),
                    Code.DIRECTIVE_ARGUMENT,
                    "@set takes either to, or value and then may take on.",
                    "Write @set(to: CREATED_AT) or @set(value: \"claims.tenant\").");
            return server;
        }
        Set<Action> on = on(use, Set.of(Action.CREATE));
        if (server.initial() != null && on.contains(Action.CREATE)) {
            diagnostics.report(
                    use.node(),
                    Code.DIRECTIVE_MISPLACED,
                    field.name() + " is set at each create, so its @default would never apply.",
                    "Remove one, or use @set(value:, on: [UPDATE]).");
        }
        if (stamp) {
            return server;
        }
        Expression value = expressions
                .assigned(expressions.site(type).withOld(on.equals(UPDATES)), field, use.at("value"))
                .result();
        return new ServerValue(server.initial(), server.absent(), value, on);
    }

    List<Check> checks(ObjectTypeDefinition definition, ObjectType type) {
        List<Check> checks = new ArrayList<>();
        for (AppliedDirective use : Directives.all(definition, "check")) {
            Set<Action> on = on(use, Set.of(Action.CREATE, Action.UPDATE));
            Rule that = expressions
                    .rule(
                            expressions.site(type).withOld(on.equals(UPDATES)),
                            use.at("that"),
                            List.of(),
                            WrittenRule.Use.MEMORY)
                    .result();
            StorageLinker.requireStored(use, "field", type, diagnostics);
            Field blamed = type.find(String.valueOf(use.text("field")));
            // The condition may name hidden fields, so a client is not shown it.
            String message = Objects.requireNonNullElse(use.text("message"), "is invalid");
            checks.add(new Check(that, on, blamed == null ? "input" : blamed.key(), message));
        }
        return checks;
    }

    private Set<Action> on(AppliedDirective use, Set<Action> otherwise) {
        if (!use.values().containsKey("on")) {
            return EnumSet.copyOf(otherwise);
        }
        Set<Action> on = EnumSet.noneOf(Action.class);
        use.texts("on").forEach(name -> on.add(Action.valueOf(name)));
        if (on.isEmpty() || on.contains(Action.READ) || on.contains(Action.DELETE)) {
            diagnostics.report(
                    use.at("on"),
                    Code.DIRECTIVE_ARGUMENT,
                    "on lists the writes that store a row.",
                    "Use CREATE, UPDATE or both.");
        }
        return on;
    }
}
