package dev.baton.codegen.parse;

import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.Directive;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.Node;
import graphql.language.StringValue;
import graphql.language.Value;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One use of a Baton directive, with those of its arguments that have the right type. */
public record AppliedDirective(Directive node, Map<String, Value<?>> values) {
    /** A string or an enum value. */
    public @Nullable String text(String argument) {
        List<String> texts = texts(argument);
        return texts.isEmpty() ? null : texts.get(0);
    }

    /** A list of strings or enum values, where one alone counts as a list. */
    public List<String> texts(String argument) {
        Value<?> value = values.get(argument);
        List<?> items =
                value instanceof ArrayValue list ? list.getValues() : value == null ? List.of() : List.of(value);
        return items.stream()
                .map(item -> item instanceof EnumValue choice
                        ? choice.getName()
                        : String.valueOf(((StringValue) item).getValue()))
                .toList();
    }

    public boolean flag(String argument) {
        return values.get(argument) instanceof BooleanValue flag && flag.isValue();
    }

    /** Where to report a mistake in an argument's value. */
    public Node<?> at(String argument) {
        return values.containsKey(argument) ? Objects.requireNonNull(values.get(argument)) : node;
    }

    public @Nullable Double number(String argument) {
        Value<?> value = values.get(argument);
        if (value instanceof IntValue whole) {
            return whole.getValue().doubleValue();
        }
        return value instanceof FloatValue fraction ? fraction.getValue().doubleValue() : null;
    }
}
