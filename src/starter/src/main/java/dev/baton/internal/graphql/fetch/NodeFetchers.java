package dev.baton.internal.graphql.fetch;

import dev.baton.error.ApiException;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.request.Request;
import dev.baton.model.Action;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** {@code node} and {@code nodes}, for the types on the whitelist. */
public final class NodeFetchers {
    private final Model model;
    private final Errors errors;
    private final String expected;

    public NodeFetchers(Model model, Errors errors) {
        this.model = model;
        this.errors = errors;
        this.expected = "an ID of a type that implements Node";
    }

    public CompletableFuture<@Nullable ReadableRow> node(DataFetchingEnvironment environment) {
        Request request = Request.of(environment);
        return load(
                request,
                Objects.requireNonNull(environment.getArgument("id")),
                "id",
                (type, id) ->
                        request.single(type, id, Plan.selected(environment).references(type)));
    }

    public CompletableFuture<DataFetcherResult<List<@Nullable Object>>> nodes(DataFetchingEnvironment environment) {
        Request request = Request.of(environment);
        List<String> ids = Objects.requireNonNull(environment.getArgument("ids"));
        return ListLoader.load(
                environment, errors, ids.size(), i -> load(request, ids.get(i), "ids[" + i + "]", request::row));
    }

    private CompletableFuture<@Nullable ReadableRow> load(
            Request request,
            String text,
            String argument,
            BiFunction<ObjectType, BsonValue, CompletableFuture<@Nullable ReadableRow>> loader) {
        GlobalId id = GlobalId.parse(text, argument, expected);
        if (!model.nodes().contains(id.type())) {
            throw ApiException.badArgument(argument, expected, "one of type " + ApiException.quote(id.type()));
        }
        ObjectType type = model.type(id.type());
        if (type.remote() != null) {
            return request.remote(type, id.raw(type, argument));
        }
        request.access().requireScopes(type, Action.READ);
        return loader.apply(type, id.raw(type, argument)).thenApply(request::concrete);
    }
}
