package dev.baton.internal.graphql.fetch;

import dev.baton.internal.graphql.error.Errors;
import graphql.GraphQLError;
import graphql.execution.DataFetcherResult;
import graphql.execution.ResultPath;
import graphql.language.SourceLocation;
import graphql.schema.DataFetchingEnvironment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A list field with one load for each item of an argument. A load that fails makes only its own item null. */
public final class ListLoader {
    private ListLoader() {}

    /** Starts the load of each index, and answers in their order. */
    public static CompletableFuture<DataFetcherResult<List<@Nullable Object>>> load(
            DataFetchingEnvironment environment, Errors errors, int count, IntFunction<CompletableFuture<?>> load) {
        List<@Nullable Object> values = Collections.synchronizedList(new ArrayList<>(Collections.nCopies(count, null)));
        Map<Integer, GraphQLError> failures = new ConcurrentSkipListMap<>();
        ResultPath path = environment.getExecutionStepInfo().getPath();
        SourceLocation location = environment.getField().getSourceLocation();
        CompletableFuture<?>[] loads = IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.completedFuture(i)
                        .thenCompose(index -> ResultAdapter.stage(load.apply(index)))
                        .handle((value, failure) -> {
                            if (failure != null) {
                                failures.put(
                                        i,
                                        errors.of(failure, path.segment(i), location)
                                                .get(0));
                            }
                            return values.set(i, value);
                        }))
                .toArray(CompletableFuture[]::new);
        return CompletableFuture.allOf(loads)
                .thenApply(done -> DataFetcherResult.<List<@Nullable Object>>newResult()
                        .data(values)
                        .errors(List.copyOf(failures.values()))
                        .build());
    }
}
