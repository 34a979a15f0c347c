package dev.baton.internal.graphql.fetch;

import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.graphql.plan.PureFetcher;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.request.Request;
import dev.baton.value.UnreadableValueException;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.LightDataFetcher;
import graphql.schema.PropertyDataFetcher;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** A field that is read straight from its row, with no future and no environment. */
public final class RowFetcher implements LightDataFetcher<@Nullable Object>, PureFetcher {
    private final Function<ReadableRow, @Nullable Object> read;
    private final PropertyDataFetcher<Object> property;

    public RowFetcher(String name, Function<ReadableRow, @Nullable Object> read) {
        this.read = read;
        this.property = PropertyDataFetcher.fetching(name);
    }

    /** The row whose field is being fetched. Nothing but a row that passed the rules can be one. */
    public static ReadableRow source(DataFetchingEnvironment environment) {
        if (environment.getSource() instanceof ReadableRow row) {
            return row;
        }
        throw new IllegalStateException("A fetcher returned something other than the generated record of "
                + GraphQLTypeUtil.simplePrint(environment.getParentType()));
    }

    @Override
    public @Nullable Object read(Object source) {
        return source instanceof ReadableRow row ? read.apply(row) : UNKNOWN;
    }

    @Override
    public @Nullable Object get(
            GraphQLFieldDefinition field, @Nullable Object source, Supplier<DataFetchingEnvironment> environment)
            throws Exception {
        if (source instanceof ReadableRow row) {
            try {
                return read.apply(row);
            } catch (UnreadableValueException unreadable) {
                throw new IllegalStateException(
                        "Cannot read " + row.type().name() + "." + field.getName() + " in "
                                + new BsonDocument("_id", row.id()).toJson(),
                        unreadable);
            }
        }
        // A team's fetcher may make an embedded type's value out of any object; a stored type's only out of its record.
        DataFetchingEnvironment full = environment.get();
        ObjectType type = Request.of(full).access().model().type(GraphQLTypeUtil.simplePrint(full.getParentType()));
        return type.storage() == null ? property.get(field, source, environment) : read.apply(source(full));
    }

    @Override
    public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
        return get(environment.getFieldDefinition(), environment.getSource(), () -> environment);
    }
}
