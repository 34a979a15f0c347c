package dev.baton.internal.graphql.scalar;

import dev.baton.value.Scalar;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.NullValue;
import graphql.language.ObjectField;
import graphql.language.ObjectValue;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.language.VariableReference;
import graphql.schema.Coercing;
import graphql.schema.CoercingParseLiteralException;
import graphql.schema.CoercingParseValueException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Has a {@link Scalar} see a literal and a variable alike, as JSON. */
record ScalarCoercing(Scalar<Object> scalar) implements Coercing<Object, Object> {
    @Override
    public Object serialize(Object value, GraphQLContext context, Locale locale) {
        return scalar.serialize(value);
    }

    @Override
    public Object parseValue(Object input, GraphQLContext context, Locale locale) {
        try {
            return scalar.parse(input);
        } catch (IllegalArgumentException | DateTimeException refused) {
            throw new CoercingParseValueException(refused.getMessage(), refused);
        }
    }

    @Override
    public Object parseLiteral(Value<?> input, CoercedVariables variables, GraphQLContext context, Locale locale) {
        try {
            return scalar.parse(Objects.requireNonNull(json(input, variables)));
        } catch (IllegalArgumentException | DateTimeException refused) {
            throw new CoercingParseLiteralException(refused.getMessage(), refused);
        }
    }

    @Override
    public Value<?> valueToLiteral(Object input, GraphQLContext context, Locale locale) {
        return literal(input);
    }

    private static @Nullable Object json(Value<?> value, CoercedVariables variables) {
        if (value instanceof ObjectValue object) {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            object.getObjectFields().forEach(entry -> entries.put(entry.getName(), json(entry.getValue(), variables)));
            return entries;
        }
        if (value instanceof ArrayValue list) {
            return list.getValues().stream().map(item -> json(item, variables)).toList();
        }
        if (value instanceof VariableReference variable) {
            return variables.get(variable.getName());
        }
        if (value instanceof IntValue whole) {
            return whole.getValue();
        }
        if (value instanceof FloatValue fraction) {
            return fraction.getValue();
        }
        if (value instanceof BooleanValue flag) {
            return flag.isValue();
        }
        return value instanceof StringValue text
                ? text.getValue()
                : value instanceof EnumValue word ? word.getName() : null;
    }

    private static Value<?> literal(@Nullable Object json) {
        if (json instanceof Map<?, ?> entries) {
            return new ObjectValue(entries.entrySet().stream()
                    .map(entry -> new ObjectField(String.valueOf(entry.getKey()), literal(entry.getValue())))
                    .toList());
        }
        if (json instanceof List<?> items) {
            ArrayValue.Builder list = ArrayValue.newArrayValue();
            items.forEach(item -> list.value(literal(item)));
            return list.build();
        }
        if (json instanceof Number number) {
            return new FloatValue(new BigDecimal(number.toString()));
        }
        return json instanceof Boolean flag
                ? new BooleanValue(flag)
                : json == null ? NullValue.of() : new StringValue(json.toString());
    }
}
