package dev.baton.autoconfigure;

import com.netflix.graphql.dgs.springgraphql.autoconfig.ExceptionHandlerResolverAdapter;
import dev.baton.access.Caller;
import dev.baton.data.Contexts;
import dev.baton.error.ErrorMapper;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.events.EventDispatcher;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.graphql.Guards;
import dev.baton.internal.graphql.Wiring;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.graphql.execution.ExecutionInstrumentation;
import dev.baton.internal.graphql.execution.FieldSkippingInstrumentation;
import dev.baton.internal.graphql.execution.InlineLeafStrategy;
import dev.baton.internal.graphql.plan.DeferredResults;
import dev.baton.internal.graphql.plan.PlanCache;
import dev.baton.internal.limit.Limits;
import dev.baton.internal.limit.RateLimit;
import dev.baton.internal.limit.RateSettings;
import dev.baton.internal.limit.SizeLimits;
import dev.baton.internal.limit.cost.OperationLimits;
import dev.baton.internal.observe.FieldTimer;
import dev.baton.internal.observe.Meters;
import dev.baton.internal.observe.Observer;
import dev.baton.internal.security.CallerResolver;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.feed.WatchedWrites;
import dev.baton.internal.write.CascadeWorker;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.ResultPath;
import graphql.execution.preparsed.PreparsedDocumentProvider;
import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.util.function.SingletonSupplier;
import reactor.core.publisher.Mono;

/** The data layer and the GraphQL server, for an application that has generated code. */
@AutoConfiguration(beforeName = "com.netflix.graphql.dgs.springgraphql.autoconfig.DgsSpringGraphQLAutoConfiguration")
@ConditionalOnBean(GeneratedApi.class)
@EnableConfigurationProperties({BatonProperties.class, Limits.class, SizeLimits.class, RateSettings.class})
public final class BatonAutoConfiguration {
    @Bean
    Store batonStore(
            MongoDatabaseFactory databases,
            ObjectProvider<DevTools.Database> embedded,
            GeneratedApi api,
            BatonProperties settings,
            Limits limits) {
        embedded.ifAvailable(database -> {
            if (!database.receives(
                    () -> databases.getMongoDatabase().runCommand(new BsonDocument("ping", new BsonInt32(1))))) {
                throw new SetupException(
                        "The application's MongoDatabaseFactory or MongoClientSettings reach a real MongoDB, but no setting names one, so it would be taken for the embedded database.",
                        "Set spring.mongodb.uri to that database.");
            }
        });
        Store store = new Store(databases, embedded.getIfAvailable() != null, settings.optimize());
        DatabaseSetup.run(store, api, settings.indexes(), limits.timeout());
        return store;
    }

    @Bean
    Contexts batonContexts(GeneratedApi api, Store store, Limits limits, BeanFactory beans) {
        return new Contexts(api.model(), store, limits, api.forms(), api.writables(), beans);
    }

    @Bean(initMethod = "start")
    CascadeWorker batonCascadeWorker(Contexts contexts) {
        return contexts.requests().writer().cascadeWorker();
    }

    @Bean
    EventDispatcher batonEventDispatcher(GeneratedApi api, Store store, Contexts contexts, Limits limits) {
        return new EventDispatcher(store, WatchedWrites.of(api.model()), contexts.requests(), limits.timeout());
    }

    @Bean
    org.springframework.graphql.execution.SubscriptionExceptionResolver batonSubscriptionErrors(Errors errors) {
        return failure -> Mono.just(errors.of(failure, ResultPath.rootPath(), null));
    }

    /** Primary, as DGS takes one handler and a team may have its own. */
    @Bean
    @Primary
    Errors batonErrors(
            ObjectProvider<ErrorMapper> mapper, Meters meters, ObjectProvider<DataFetcherExceptionHandler> handlers) {
        return new Errors(
                SingletonSupplier.of(() -> mapper.getIfAvailable(() -> new ErrorMapper() {}))::obtain,
                (error, path) -> Observer.recordError(meters, error, path),
                SingletonSupplier.of(() -> handlers.orderedStream()
                        .filter(handler -> !(handler instanceof Errors))
                        .findFirst())::obtain);
    }

    @Bean
    Wiring batonWiring(GeneratedApi api, ListableBeanFactory beans, Errors errors) {
        return new Wiring(api, beans, errors);
    }

    @Bean
    PlanCache batonPlans(Wiring wiring, BatonProperties settings) {
        return wiring.plans(settings.optimize());
    }

    @Bean
    @ConditionalOnMissingBean
    PreparsedDocumentProvider batonDocuments(PlanCache plans) {
        return plans::document;
    }

    @Bean
    Guards batonGuards(Wiring wiring) {
        return wiring.guards();
    }

    @Bean
    GraphQlSourceBuilderCustomizer batonEngine(
            Guards guards,
            FieldTimer timings,
            BatonProperties settings,
            ObjectProvider<DataFetcherExceptionResolver> resolvers,
            Errors errors) {
        return source -> source.typeVisitors(List.of(guards, timings)).configureGraphQl(engine -> {
            graphql.GraphQL stock = engine.build();
            graphql.execution.instrumentation.Instrumentation chain =
                    FieldSkippingInstrumentation.of(stock.getInstrumentation());
            engine.instrumentation(chain);
            // Only a team's own fetcher or middleware can use a DataLoader, whose dispatch counts every field.
            if (!guards.teamFetches()) {
                engine.doNotAutomaticallyDispatchDataLoader();
            }
            if (settings.optimize()
                    && FieldSkippingInstrumentation.ignoresFields(chain)
                    && stock.getQueryStrategy().getClass() == graphql.execution.AsyncExecutionStrategy.class) {
                engine.queryExecutionStrategy(new InlineLeafStrategy(after(resolvers, errors), guards.teamFetches()));
            }
        });
    }

    /** As DGS does for its own strategies, a team's resolvers and {@code @GraphQlExceptionHandler}s come first. */
    private static DataFetcherExceptionHandler after(
            ObjectProvider<DataFetcherExceptionResolver> resolvers, DataFetcherExceptionHandler last) {
        return DataFetcherExceptionResolver.createExceptionHandler(
                Stream.concat(resolvers.orderedStream(), Stream.of(new ExceptionHandlerResolverAdapter(last)))
                        .toList());
    }

    @Bean
    SmartInitializingSingleton batonImplementationCheck(Guards guards, Contexts contexts) {
        return () -> {
            guards.requireAllServed();
            contexts.requests().team().requireLoaders();
        };
    }

    @Bean
    DeferredResults batonRemainders() {
        return new DeferredResults();
    }

    @Bean
    ExecutionInstrumentation batonExecutions(
            GeneratedApi api,
            Limits limits,
            SizeLimits sizes,
            RateSettings rate,
            Contexts contexts,
            Errors errors,
            PlanCache plans,
            ObjectProvider<CallerResolver> callers) {
        OperationLimits budget =
                new OperationLimits(api.model(), limits, sizes, rate.enabled() ? new RateLimit(rate) : null, errors);
        return new ExecutionInstrumentation(
                budget,
                contexts.requests(),
                errors,
                plans,
                () -> callers.stream().map(CallerResolver::current).findFirst().orElse(Caller.ANONYMOUS));
    }
}
