package dev.baton.graphql;

import dev.baton.data.Request;
import dev.baton.data.Row;
import dev.baton.error.ApiException;
import dev.baton.id.GlobalId;
import dev.baton.model.Action;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import graphql.GraphQLError;
import graphql.execution.DataFetcherResult;
import graphql.execution.ResultPath;
import graphql.schema.DataFetchingEnvironment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** {@code node} and {@code nodes}, for the types on the whitelist. */
final class NodeFetchers {
    private final Model model;
    private final Errors errors;
    private final String expected;

    NodeFetchers(Model model, Errors errors) {
        this.model = model;
        this.errors = errors;
        this.expected = "an ID of a type that implements Node";
    }

    CompletableFuture<@Nullable Row> node(DataFetchingEnvironment environment) {
        Request request = Request.of(environment);
        return load(
                request,
                Objects.requireNonNull(environment.getArgument("id")),
                "id",
                (type, id) ->
                        request.single(type, id, Plan.selected(environment).references(type)));
    }

    /** An ID that fails costs its own place in the list, not the others'. */
    CompletableFuture<DataFetcherResult<List<@Nullable Row>>> nodes(DataFetchingEnvironment environment) {
        Request request = Request.of(environment);
        List<String> ids = Objects.requireNonNull(environment.getArgument("ids"));
        List<@Nullable Row> rows = Collections.synchronizedList(new ArrayList<>(Collections.nCopies(ids.size(), null)));
        Map<Integer, GraphQLError> failures = new ConcurrentSkipListMap<>();
        CompletableFuture<?>[] loads = IntStream.range(0, ids.size())
                .mapToObj(i -> CompletableFuture.completedFuture(ids.get(i))
                        .thenCompose(id -> load(request, id, "ids[" + i + "]", request::row))
                        .handle((row, failure) -> {
                            if (failure != null) {
                                ResultPath path = environment
                                        .getExecutionStepInfo()
                                        .getPath()
                                        .segment(i);
                                failures.put(
                                        i,
                                        errors.of(
                                                        failure,
                                                        path,
                                                        environment.getField().getSourceLocation())
                                                .get(0));
                            }
                            return rows.set(i, row);
                        }))
                .toArray(CompletableFuture[]::new);
        return CompletableFuture.allOf(loads)
                .thenApply(done -> DataFetcherResult.<List<@Nullable Row>>newResult()
                        .data(rows)
                        .errors(List.copyOf(failures.values()))
                        .build());
    }

    private CompletableFuture<@Nullable Row> load(
            Request request,
            String text,
            String argument,
            BiFunction<ObjectType, BsonValue, CompletableFuture<@Nullable BsonDocument>> loader) {
        GlobalId id = GlobalId.parse(text, argument, expected);
        if (!model.nodes().contains(id.type())) {
            throw ApiException.badArgument(argument, expected, "one of type " + ApiException.quote(id.type()));
        }
        ObjectType type = model.type(id.type());
        request.access().admit(type, Action.READ);
        return loader.apply(type, id.raw(type, argument)).thenApply(row -> Row.of(type, row));
    }
}
