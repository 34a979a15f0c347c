package dev.baton.internal.graphql.fetch;

import dev.baton.internal.graphql.plan.PureFetcher;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.LightDataFetcher;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A field of a connection, an edge or a page's info.
 *
 * @param others serves the field where a team's own fetcher made the source
 * @param <S> Baton's own source
 */
public record PartFetcher<S>(Class<S> own, Function<S, Object> part, DataFetcher<?> others)
        implements LightDataFetcher<@Nullable Object>, PureFetcher {
    public PartFetcher<S> withOthers(DataFetcher<?> fetcher) {
        return new PartFetcher<>(own, part, fetcher);
    }

    @Override
    public Object read(Object source) {
        return own.isInstance(source) ? part.apply(own.cast(source)) : UNKNOWN;
    }

    /** A connection's fields start loads. */
    @Override
    public boolean pure() {
        return own == Connection.Edge.class;
    }

    @Override
    public @Nullable Object get(
            GraphQLFieldDefinition field, @Nullable Object source, Supplier<DataFetchingEnvironment> environment)
            throws Exception {
        return own.isInstance(source) ? part.apply(own.cast(source)) : others.get(environment.get());
    }

    @Override
    public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
        return get(environment.getFieldDefinition(), environment.getSource(), () -> environment);
    }
}
