package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Constraint;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.OnDelete;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Stamp;
import graphql.language.FieldDefinition;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads a stored field's {@code @set}, {@code @constraint} and {@code @onDelete}. */
record WriteDirectiveLinker(Sdl sdl, Diagnostics diagnostics) {

    @Nullable
    Stamp stamp(FieldDefinition field, Shape shape) {
        AppliedDirective set = Directives.find(field, "set");
        String to = set == null ? null : set.text("to");
        if (set == null || to == null) {
            return null;
        }
        Stamp stamp = Stamp.valueOf(to);
        boolean fits = switch (stamp) {
            case VIEWER ->
                shape.kind() == Kind.ROW
                        && Objects.requireNonNull(sdl.types().get(shape.type())).hasDirective("viewer");
            case CREATED_AT, UPDATED_AT -> shape.kind() == Kind.DATE_TIME;
            case VERSION -> shape.kind() == Kind.INT;
        };
        if (!fits || shape.list()) {
            String type = stamp == Stamp.VIEWER ? "the @viewer type" : stamp == Stamp.VERSION ? "Int" : "DateTime";
            diagnostics.report(
                    set.at("to"),
                    Code.DIRECTIVE_ARGUMENT,
                    field.getName() + " cannot hold " + stamp + ".",
                    "Declare it as " + type + ".");
        }
        return stamp;
    }

    OnDelete onDelete(FieldDefinition field, Shape shape) {
        AppliedDirective use = Directives.find(field, "onDelete");
        OnDelete then = OnDelete.valueOf(Objects.requireNonNullElse(use == null ? null : use.text("then"), "RESTRICT"));
        if (use != null && then == OnDelete.SET_NULL && shape.required() && !shape.list()) {
            diagnostics.report(
                    use.at("then"),
                    Code.DIRECTIVE_ARGUMENT,
                    field.getName() + " is non-null, so it cannot be cleared.",
                    "Remove the !, or use CASCADE.");
        }
        return then;
    }

    @Nullable
    Constraint constraint(FieldDefinition field, Shape shape) {
        AppliedDirective use = Directives.find(field, "constraint");
        if (use == null) {
            return null;
        }
        Shape item = shape.item();
        boolean flat = item == null || !item.list();
        applies(
                use,
                flat && (shape.kind() == Kind.STRING || shape.kind() == Kind.ID),
                "text",
                "minLength",
                "maxLength",
                "pattern");
        applies(use, flat && shape.kind().numeric(), "a number", "min", "max");
        applies(use, shape.list(), "a list", "minItems", "maxItems");
        for (String measure : List.of("Length", "", "Items")) {
            double floor = measure.isEmpty() ? Double.NEGATIVE_INFINITY : 0;
            double least = Objects.requireNonNullElse(use.number("min" + measure), floor);
            if (least < floor
                    || least > Objects.requireNonNullElse(use.number("max" + measure), Double.POSITIVE_INFINITY)) {
                diagnostics.report(
                        use.node(),
                        Code.DIRECTIVE_ARGUMENT,
                        "min" + measure + " and max" + measure + " are not a range.",
                        "Correct them.");
            }
        }
        String pattern = use.text("pattern");
        try {
            Pattern.compile(Objects.requireNonNullElse(pattern, ""));
        } catch (PatternSyntaxException broken) {
            diagnostics.report(
                    use.at("pattern"),
                    Code.DIRECTIVE_ARGUMENT,
                    "The pattern is not a Java regular expression: " + broken.getDescription() + ".",
                    "Correct it.");
        }
        return new Constraint(
                whole(use, "minLength"),
                whole(use, "maxLength"),
                pattern,
                use.number("min"),
                use.number("max"),
                whole(use, "minItems"),
                whole(use, "maxItems"));
    }

    private void applies(AppliedDirective use, boolean fits, String to, String... arguments) {
        for (String argument : arguments) {
            if (!fits && use.values().containsKey(argument)) {
                diagnostics.report(
                        use.at(argument),
                        Code.DIRECTIVE_ARGUMENT,
                        argument + " is for " + to + ", which this field is not.",
                        "Remove it.");
            }
        }
    }

    private static @Nullable Integer whole(AppliedDirective use, String argument) {
        Double number = use.number(argument);
        return number == null ? null : number.intValue();
    }
}
