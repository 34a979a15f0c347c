package dev.baton.internal.graphql.fetch;

import dev.baton.access.Caller;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.events.EventDispatcher;
import dev.baton.internal.events.Subscriber;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.id.StoredForm;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.observe.Denial;
import dev.baton.internal.paging.PageQuery;
import dev.baton.internal.read.Lookups;
import dev.baton.internal.request.Request;
import dev.baton.internal.request.ThreadLocals;
import dev.baton.internal.store.feed.CustomEvents;
import dev.baton.model.Action;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import io.micrometer.context.ContextSnapshot;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.execution.ReactiveAdapterRegistryHelper;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The fetchers of subscription fields. Each event is read through a {@link Request} of its own. */
public final class Subscriptions {
    /** The context's key for what an execution listens to. With the same request, that settles all that it will answer. */
    public static final String LISTENS_TO = Subscriptions.class.getName();

    // Reached only behind a transport that asks for events one at a time. Baton's own bound their bytes instead.
    private static final int MOST_WAITING = 1000;

    private record Delivery(Request request, Object value) {}

    private Subscriptions() {}

    /** The fetcher of an {@code @on}. */
    public static DataFetcher<?> generated(Model model, Field field, Supplier<EventDispatcher> dispatcher) {
        Source.Event event = (Source.Event) field.source();
        ObjectType type = model.type(event.type());
        return environment -> {
            Request.of(environment).access().requireScopes(type, Action.READ);
            BsonDocument key = new BsonDocument();
            boolean edge = field.shape().kind() == Kind.OTHER;
            environment.getArguments().forEach((name, value) -> {
                if (value != null && !(edge && name.equals("orderBy"))) {
                    Field stored = Objects.requireNonNull(type.findByKey(name));
                    key.put(stored.path(), StoredForm.of(model, type, stored, value, name));
                }
            });
            Order order = PageQuery.order(type, edge ? environment.getArgument("orderBy") : null);
            return listen(
                    dispatcher.get(),
                    environment,
                    field,
                    type.collection(),
                    event.action(),
                    exact(type, key),
                    key,
                    (request, document) -> {
                        ReadableRow row = Lookups.has(type, document, key)
                                ? request.access()
                                        .readableSilently(type, List.of(document))
                                        .get(0)
                                : null;
                        if (row == null) {
                            return null;
                        }
                        return edge
                                ? new Connection.Edge(row, type, order)
                                : field.shape().kind() == Kind.ROW ? row : GlobalId.encode(type, row.id());
                    });
        };
    }

    /**
     * The part of a key that has one stored form, by which the dispatcher can skip most subscribers without checking
     * rules.
     */
    private static BsonDocument exact(ObjectType type, BsonDocument key) {
        BsonDocument exact = new BsonDocument();
        for (Field field : type.storedFields()) {
            BsonValue value = key.get(field.path());
            if (value != null
                    && field.simple()
                    && Encodings.among(field, List.of(value)).containsKey("$eq")) {
                exact.put(field.path(), value);
            }
        }
        return exact;
    }

    /** The events that a team publishes to a topic. One that is a row is sent only to those who may read that row. */
    public static Flux<Object> topic(
            EventDispatcher dispatcher,
            DataFetchingEnvironment environment,
            Field field,
            String topic,
            BiPredicate<Request, BsonDocument> allows) {
        Access subscribing = Request.of(environment).access();
        Model model = subscribing.model();
        Shape shape = field.shape();
        if (shape.kind() == Kind.ROW) {
            subscribing.requireScopes(model.target(field), Action.READ);
        }
        BsonDocument key = CustomEvents.address(field.name(), topic);
        return listen(
                dispatcher,
                environment,
                field,
                CustomEvents.COLLECTION,
                Action.CREATE,
                key,
                key,
                (request, message) -> {
                    BsonValue event = CustomEvents.event(message);
                    request.batcher().within(environment.getGraphQlContext());
                    try (ContextSnapshot.Scope unused = ThreadLocals.restore(environment.getGraphQlContext())) {
                        if (!allows.test(request, message)) {
                            return null;
                        }
                    }
                    if (shape.kind() != Kind.ROW) {
                        return Presenter.of(model, shape).apply(event);
                    }
                    CompletableFuture<@Nullable Object> rows = ReferenceFetcher.rows(request, shape, event);
                    request.batcher().drain();
                    request.batcher().hold();
                    return rows.join();
                });
    }

    /** Puts the publisher of a team's own fetcher under the same rules, event by event. */
    public static DataFetcher<?> adopting(DataFetcher<?> fetcher, @Nullable Field field, ResultAdapter results) {
        return environment -> {
            Function<@Nullable Object, Object> adopt =
                    publisher -> ReactiveAdapterRegistryHelper.toSubscriptionFlux(publisher)
                            .concatMap(event -> {
                                Request request = Request.renew(environment);
                                begin(environment, request);
                                requireFieldRule(request, field);
                                return Mono.fromFuture(
                                        ResultAdapter.stage(results.adopt(request, environment.getFieldType(), event)));
                            });
            Object value = fetcher.get(environment);
            return value instanceof DataFetcherResult<?> result ? result.map(adopt::apply) : adopt.apply(value);
        };
    }

    /** Refuses a caller who does not meet the field's own rule. Spring takes no future of a publisher, so this waits. */
    public static void requireFieldRule(Request request, @Nullable Field field) {
        Access access = request.access();
        if (field != null
                && field.guarded()
                && !access.holds(access.rule(field, Action.READ), List.of(new BsonDocument()))
                        .get(0)) {
            access.requireToken();
            String name = "Subscription." + field.name();
            throw Denial.byRule("You may not use " + name + ".", name, access.rule(field, Action.READ));
        }
    }

    private static Flux<Object> listen(
            EventDispatcher dispatcher,
            DataFetchingEnvironment environment,
            Field field,
            String collection,
            Action action,
            BsonDocument key,
            BsonDocument listensTo,
            BiFunction<Request, BsonDocument, @Nullable Object> evaluate) {
        Caller caller = Request.of(environment).access().caller();
        environment.getGraphQlContext().put(LISTENS_TO, listensTo);
        return Flux.<Delivery>create(sink -> sink.onDispose(dispatcher.add(new Subscriber(
                        collection,
                        action,
                        key,
                        caller,
                        (request, row) -> {
                            requireFieldRule(request, field);
                            return evaluate.apply(request, row);
                        },
                        (request, value) -> sink.next(new Delivery(request, value)),
                        sink::error))::run))
                .onBackpressureBuffer(MOST_WAITING)
                .map(delivery -> {
                    begin(environment, delivery.request());
                    return delivery.value();
                });
    }

    /**
     * Makes this the current request. An earlier event that still waits for a team's code continues with it too, and
     * only reads fresher data.
     */
    private static void begin(DataFetchingEnvironment environment, Request request) {
        environment.getGraphQlContext().put(Request.class, request);
        request.batcher().within(environment.getGraphQlContext());
        environment.getDataLoaderRegistry().getDataLoaders().forEach(org.dataloader.DataLoader::clearAll);
    }
}
