package dev.baton.internal.graphql;

import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.graphql.fetch.PartFetcher;
import dev.baton.internal.graphql.fetch.ResultAdapter;
import dev.baton.internal.graphql.fetch.RowFetcher;
import dev.baton.internal.graphql.fetch.Subscriptions;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import dev.baton.internal.observe.Denial;
import dev.baton.internal.read.Masks;
import dev.baton.internal.request.Request;
import dev.baton.model.Action;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.GraphQLUnionType;
import graphql.schema.TypeResolver;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.dataloader.DataLoaderRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Puts the token check and field rules around the finished fetchers, whoever wrote them, and notes the fields that
 * have none.
 */
public final class Guards extends GraphQLTypeVisitorStub {
    private final Model model;
    private final Wiring wiring;
    private final ResultAdapter results;
    private final List<String> unserved = new ArrayList<>();
    private boolean teamFetches;

    Guards(Model model, Wiring wiring, ResultAdapter results) {
        this.model = model;
        this.wiring = wiring;
        this.results = results;
    }

    /** Whether any fetcher is a team's own, or is wrapped by their middleware. */
    public boolean teamFetches() {
        return teamFetches;
    }

    /** Stops start-up if any field lacks its implementation. */
    public void requireAllServed() {
        if (!unserved.isEmpty()) {
            throw new SetupException(
                    "Some fields have no implementation:\n\n    " + String.join("\n    ", unserved),
                    "Implement each of them, or take it out of the schema.");
        }
    }

    @Override
    public TraversalControl visitGraphQLObjectType(
            GraphQLObjectType type, TraverserContext<GraphQLSchemaElement> context) {
        if (!type.getName().startsWith("__")) {
            GraphQLCodeRegistry.Builder code = context.getVarFromParents(GraphQLCodeRegistry.Builder.class);
            Set<FieldCoordinates> exempt = wiring.variant().selfGuarded();
            type.getFieldDefinitions().stream()
                    .filter(field -> !exempt.contains(FieldCoordinates.coordinates(type, field)))
                    .forEach(field -> guard(code, type, field));
        }
        return TraversalControl.CONTINUE;
    }

    @Override
    public TraversalControl visitGraphQLInterfaceType(
            GraphQLInterfaceType type, TraverserContext<GraphQLSchemaElement> context) {
        GraphQLCodeRegistry.Builder code = context.getVarFromParents(GraphQLCodeRegistry.Builder.class);
        code.typeResolver(type, rowsFirst(code.getTypeResolver(type)));
        return TraversalControl.CONTINUE;
    }

    @Override
    public TraversalControl visitGraphQLUnionType(
            GraphQLUnionType type, TraverserContext<GraphQLSchemaElement> context) {
        GraphQLCodeRegistry.Builder code = context.getVarFromParents(GraphQLCodeRegistry.Builder.class);
        code.typeResolver(type, rowsFirst(code.getTypeResolver(type)));
        return TraversalControl.CONTINUE;
    }

    private static TypeResolver rowsFirst(TypeResolver others) {
        return environment -> environment.getObject() instanceof ReadableRow row
                ? environment.getSchema().getObjectType(row.type().name())
                : others.getType(environment);
    }

    private void guard(GraphQLCodeRegistry.Builder code, GraphQLObjectType parent, GraphQLFieldDefinition definition) {
        FieldCoordinates at = FieldCoordinates.coordinates(parent, definition);
        ObjectType type = model.types().get(parent.getName());
        Field field = type == null ? null : type.find(definition.getName());
        boolean root = Set.of("Query", "Mutation", "Subscription").contains(parent.getName());
        boolean ours = wiring.serves(at);
        boolean teams =
                field != null && (field.source() instanceof Source.Custom || field.source() instanceof Source.Foreign);
        if (teams && !code.hasDataFetcher(at)) {
            unserved.add(parent.getName() + "." + definition.getName() + ": " + wiring.advice(at));
        }
        DataFetcher<?> original = code.getDataFetcher(at, definition);
        teamFetches |= !wiring.registered(at, original);
        DataFetcher<?> fetcher = original;
        if (!ours && !root && type != null) {
            fetcher = withRecordSource(type, fetcher);
        }
        if (parent.getName().equals("Subscription")) {
            fetcher = subscribing(field, ours ? fetcher : Subscriptions.adopting(fetcher, field, results));
        } else if (!ours && results.concerns(definition.getType())) {
            fetcher = fetcher instanceof PartFetcher<?> part
                    ? part.withOthers(adopting(part.others()))
                    : adopting(fetcher);
        }
        if (field != null && field.guarded() && !parent.getName().equals("Subscription")) {
            fetcher = underRule(model.type(parent.getName()), field, root, fetcher);
        }
        // Anyone can name another service's entity, so what is worked out for one is as open as a root field.
        boolean added = type != null
                && type.remote() != null
                && type.loading() == null
                && (teams
                        || !ours
                        || (field != null
                                && (field.source() instanceof Source.Computed
                                        || field.source() instanceof Source.Derived)));
        if ((added || (root && (teams || !ours))) && (field == null || !field.is(Trait.PUBLIC))) {
            fetcher = signedIn(fetcher);
        }
        if (parent.getName().equals("Mutation")) {
            fetcher = withFreshRequest(fetcher);
        }
        if (!fetcher.equals(original)) {
            code.dataFetcher(at, fetcher);
        }
    }

    /** Nothing that one mutation read, or was allowed, carries over to the next. */
    private static DataFetcher<?> withFreshRequest(DataFetcher<?> fetcher) {
        return environment -> {
            Request.renew(environment);
            return fetcher.get(environment);
        };
    }

    private static DataFetcher<?> subscribing(@Nullable Field field, DataFetcher<?> fetcher) {
        return environment -> {
            Subscriptions.requireFieldRule(Request.of(environment), field);
            return fetcher.get(environment);
        };
    }

    private static DataFetcher<?> signedIn(DataFetcher<?> fetcher) {
        return environment -> {
            Request.of(environment).access().requireToken();
            return fetcher.get(environment);
        };
    }

    private DataFetcher<?> underRule(ObjectType type, Field field, boolean root, DataFetcher<?> fetcher) {
        String name = type.name() + "." + field.name();
        return environment -> {
            Request request = Request.of(environment);
            ReadableRow row = root ? ReadableRow.withoutRule(type, new BsonDocument()) : RowFetcher.source(environment);
            return request.holds("read " + name, request.access().rule(field, Action.READ), row)
                    .thenCompose(allowed -> {
                        if (!allowed) {
                            request.access().requireToken();
                            throw Denial.byRule(
                                    "You may not " + (root ? "use " : "read ") + name + ".",
                                    name,
                                    request.access().rule(field, Action.READ));
                        }
                        return call(fetcher, environment);
                    });
        };
    }

    private DataFetcher<?> adopting(DataFetcher<?> fetcher) {
        return environment ->
                results.adopt(Request.of(environment), environment.getFieldType(), fetcher.get(environment));
    }

    private DataFetcher<?> withRecordSource(ObjectType type, DataFetcher<?> fetcher) {
        boolean masked = Masks.needed(model, type, null);
        return environment -> {
            if (!(environment.getSource() instanceof ReadableRow row)) {
                return fetcher.get(environment);
            }
            Request request = Request.of(environment);
            Function<BsonDocument, DataFetchingEnvironment> typed =
                    document -> DataFetchingEnvironmentImpl.newDataFetchingEnvironment(environment)
                            .source(results.record(row.type(), document))
                            .build();
            // Called at once where it can be, so that a DataLoader that it uses is dispatched with its level.
            return masked
                    ? request.masked(row, null).thenCompose(shown -> call(fetcher, typed.apply(shown.document())))
                    : fetcher.get(typed.apply(row.document()));
        };
    }

    private static CompletableFuture<@Nullable Object> call(
            DataFetcher<?> fetcher, DataFetchingEnvironment environment) {
        try {
            Object result = fetcher.get(environment);
            // Called after a rule was decided, it has missed graphql-java's dispatch of its level's DataLoaders.
            DataLoaderRegistry loaders = environment.getDataLoaderRegistry();
            if (!loaders.getKeys().isEmpty()) {
                Request.of(environment).batcher().last(loaders, loaders::dispatchAll);
            }
            return ResultAdapter.stage(result);
        } catch (Exception failure) {
            return CompletableFuture.failedFuture(failure);
        }
    }
}
