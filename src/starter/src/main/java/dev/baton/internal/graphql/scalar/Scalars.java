package dev.baton.internal.graphql.scalar;

import dev.baton.error.ApiException;
import dev.baton.internal.id.RawIds;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.value.TeamScalars;
import dev.baton.value.Codecs;
import dev.baton.value.Scalar;
import graphql.schema.GraphQLScalarType;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.UUID;
import java.util.function.Function;
import org.bson.BsonValue;

/** The scalars beyond {@code DateTime}: Baton's and a team's own, each of them a {@link Scalar}. */
public final class Scalars {
    // Far above the 34 digits that fit. Parsing a megabyte of digits would take seconds.
    private static final int LONGEST_NUMBER = 100;

    private Scalars() {}

    public static GraphQLScalarType of(Model model, String name, Kind kind) {
        Scalar<Object> scalar = switch (kind) {
            case DATE -> new Text("a date such as 2026-01-31", Scalars::date);
            case LONG ->
                new Text("a whole number of 64 bits", text -> number(text).longValueExact());
            case DECIMAL ->
                new Text(
                        "a decimal number of at most 34 digits",
                        text -> Codecs.DECIMAL.decode(Codecs.DECIMAL.encode(number(text))));
            case UUID -> new Text("a UUID", Scalars::uuid);
            case JSON -> new Json();
            default -> TeamScalars.of(model, name);
        };
        return GraphQLScalarType.newScalar()
                .name(name)
                .coercing(new ScalarCoercing(scalar))
                .build();
    }

    /** A value that travels as text, which no client's JSON parser rounds. A number is taken for its text. */
    private record Text(String expected, Function<String, Object> reader) implements Scalar<Object> {
        @Override
        public Object parse(Object json) {
            try {
                return reader.apply(json.toString());
            } catch (IllegalArgumentException | ArithmeticException | DateTimeException malformed) {
                throw new IllegalArgumentException(
                        "Expected " + expected + ", but got " + ApiException.quote(json.toString()), malformed);
            }
        }

        @Override
        public Object serialize(Object value) {
            return value instanceof BigDecimal number && Math.abs(number.scale()) <= LONGEST_NUMBER / 2
                    ? number.toPlainString()
                    : value.toString();
        }
    }

    private record Json() implements Scalar<Object> {
        /** By way of BSON, which refuses here what could not be stored later. */
        @Override
        public Object parse(Object json) {
            return Codecs.JSON.decode(Codecs.JSON.encode(json));
        }

        @Override
        public Object serialize(Object value) {
            return value;
        }
    }

    private static LocalDate date(String text) {
        if (text.length() != "2026-01-31".length()) {
            throw new IllegalArgumentException("A year has four digits");
        }
        return LocalDate.parse(text);
    }

    private static BigDecimal number(String text) {
        if (text.length() > LONGEST_NUMBER) {
            throw new IllegalArgumentException("Too many digits");
        }
        return new BigDecimal(text);
    }

    private static UUID uuid(String text) {
        BsonValue parsed = RawIds.parse(IdKind.UUID, text);
        if (parsed == null) {
            throw new IllegalArgumentException("Not a UUID");
        }
        return Codecs.UUID.decode(parsed);
    }
}
