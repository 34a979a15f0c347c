package dev.baton.internal.graphql.scalar;

import dev.baton.error.ApiException;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.AstPrinter;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.CoercingParseLiteralException;
import graphql.schema.CoercingParseValueException;
import graphql.schema.CoercingSerializeException;
import graphql.schema.GraphQLScalarType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/** {@code DateTime}: RFC 3339 text with any offset in, UTC to the millisecond out, as a BSON date holds it. */
public final class DateTimeScalar implements Coercing<Instant, String> {
    public static final GraphQLScalarType TYPE = GraphQLScalarType.newScalar()
            .name("DateTime")
            .coercing(new DateTimeScalar())
            .build();

    private static final DateTimeFormatter FORMAT =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    @Override
    public String serialize(Object value, GraphQLContext context, Locale locale) {
        if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.INSTANT_SECONDS)) {
            return FORMAT.format(Instant.from(time));
        }
        throw new CoercingSerializeException(
                "Expected an Instant, but got a " + value.getClass().getSimpleName());
    }

    @Override
    public Instant parseValue(Object input, GraphQLContext context, Locale locale) {
        return parse(input.toString(), CoercingParseValueException::new);
    }

    @Override
    public Instant parseLiteral(Value<?> input, CoercedVariables variables, GraphQLContext context, Locale locale) {
        return parse(
                input instanceof StringValue text
                        ? Objects.toString(text.getValue())
                        : AstPrinter.printAstCompact(input),
                CoercingParseLiteralException::new);
    }

    @Override
    public Value<?> valueToLiteral(Object input, GraphQLContext context, Locale locale) {
        return new StringValue(input.toString());
    }

    private static Instant parse(String text, Function<String, RuntimeException> error) {
        try {
            return Instant.ofEpochMilli(OffsetDateTime.parse(text).toInstant().toEpochMilli());
        } catch (DateTimeException | ArithmeticException malformed) {
            throw error.apply("Expected a time such as 2026-01-31T09:30:00Z, but got " + ApiException.quote(text));
        }
    }
}
