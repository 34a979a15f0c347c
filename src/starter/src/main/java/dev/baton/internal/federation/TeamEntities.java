package dev.baton.internal.federation;

import com.netflix.graphql.dgs.DgsFederationResolver;
import com.netflix.graphql.dgs.federation.DefaultDgsFederationResolver;
import com.netflix.graphql.dgs.internal.EntityFetcherRegistry;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.model.Model;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.TypeResolver;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.ApplicationContext;

/** The entities that a team's own {@code @DgsEntityFetcher} methods serve. */
public final class TeamEntities {
    private final EntityFetcherRegistry registry;
    private final DgsFederationResolver dgs;

    public TeamEntities(EntityFetcherRegistry registry, ApplicationContext beans) {
        // Thrown on, because DGS sees one representation at a time and would place every error at index 0.
        DataFetcherExceptionHandler rethrow = failed -> CompletableFuture.failedFuture(failed.getException());
        this.registry = registry;
        this.dgs = new DefaultDgsFederationResolver(registry, Optional.of(rethrow), beans);
    }

    boolean serves(String type) {
        return registry.getEntityFetchers().containsKey(type);
    }

    /** Stops start-up on a fetcher that would take one of Baton's types past its rules. */
    public void requireNoneOf(Model model) {
        for (String type : model.types().keySet()) {
            if (serves(type)) {
                throw new SetupException(
                        type + " has a @DgsEntityFetcher, but Baton resolves that entity.",
                        "Remove the fetcher, and add fields to the type with @custom.");
            }
        }
    }

    TypeResolver typeResolver() {
        return dgs.typeResolver();
    }

    CompletableFuture<?> load(DataFetchingEnvironment environment, Map<?, ?> representation) {
        DataFetchingEnvironment one = DataFetchingEnvironmentImpl.newDataFetchingEnvironment(environment)
                .arguments(Map.of("representations", List.of(representation)))
                .build();
        try {
            return ((CompletableFuture<?>)
                            Objects.requireNonNull(dgs.entitiesFetcher().get(one)))
                    .thenApply(result ->
                            ((List<?>) Objects.requireNonNull(((DataFetcherResult<?>) result).getData())).get(0));
        } catch (Exception failure) {
            return CompletableFuture.failedFuture(failure);
        }
    }
}
