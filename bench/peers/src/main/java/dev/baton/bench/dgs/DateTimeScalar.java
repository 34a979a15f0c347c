package dev.baton.bench.dgs;

import com.netflix.graphql.dgs.DgsScalar;
import dev.baton.bench.common.Times;
import graphql.GraphQLContext;
import graphql.schema.Coercing;
import java.time.Instant;
import java.util.Locale;

/** {@code DateTime}, which this schema only returns. */
@DgsScalar(name = "DateTime")
public class DateTimeScalar implements Coercing<Instant, String> {
    @Override
    public String serialize(Object value, GraphQLContext context, Locale locale) {
        return Times.format((Instant) value);
    }
}
