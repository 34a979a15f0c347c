package dev.baton.internal.observe;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Times the fields that a team's Java serves, from their call until their value is there. No other field is wrapped. */
public final class FieldTimer extends GraphQLTypeVisitorStub {
    private final Model model;
    private final Meters meters;

    public FieldTimer(Model model, Meters meters) {
        this.model = model;
        this.meters = meters;
    }

    @Override
    public TraversalControl visitGraphQLObjectType(
            GraphQLObjectType parent, TraverserContext<GraphQLSchemaElement> context) {
        ObjectType type = model.types().get(parent.getName());
        if (type == null || type.name().equals("Subscription")) {
            return TraversalControl.CONTINUE;
        }
        GraphQLCodeRegistry.Builder code = context.getVarFromParents(GraphQLCodeRegistry.Builder.class);
        for (GraphQLFieldDefinition definition : parent.getFieldDefinitions()) {
            Field field = type.find(definition.getName());
            if (field != null
                    && (field.source() instanceof Source.Custom || field.source() instanceof Source.Foreign)) {
                FieldCoordinates at = FieldCoordinates.coordinates(parent, definition);
                code.dataFetcher(at, timed(type.name() + "." + field.name(), code.getDataFetcher(at, definition)));
            }
        }
        return TraversalControl.CONTINUE;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java waits for the fetcher's own future.
    private DataFetcher<?> timed(String name, DataFetcher<?> fetcher) {
        return environment -> {
            long started = System.nanoTime();
            OperationTrace trace = OperationTrace.current();
            Span span = trace == null ? null : trace.child(name, false);
            try (Span.Scope unused = span == null ? null : span.enter()) {
                Object value = fetcher.get(environment);
                if (value instanceof CompletionStage<?> later) {
                    return later.whenComplete((done, failure) -> ended(name, started, span, failure));
                }
                ended(name, started, span, null);
                return value;
            } catch (Exception failure) {
                ended(name, started, span, failure);
                throw failure;
            }
        };
    }

    private void ended(String name, long started, @Nullable Span span, @Nullable Throwable failure) {
        meters.field(name, failure != null, System.nanoTime() - started);
        if (span != null) {
            Throwable cause = failure instanceof CompletionException wrapped ? wrapped.getCause() : failure;
            span.end(cause == null ? null : cause.getClass().getSimpleName());
        }
    }
}
