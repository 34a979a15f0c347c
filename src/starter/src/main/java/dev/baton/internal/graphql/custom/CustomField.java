package dev.baton.internal.graphql.custom;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.data.Context;
import dev.baton.error.ApiException;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.events.EventDispatcher;
import dev.baton.internal.graphql.fetch.CustomPages;
import dev.baton.internal.graphql.fetch.FetcherRegistry;
import dev.baton.internal.graphql.fetch.Mutations;
import dev.baton.internal.graphql.fetch.ResultAdapter;
import dev.baton.internal.graphql.fetch.RowFetcher;
import dev.baton.internal.graphql.fetch.Subscriptions;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.read.Masks;
import dev.baton.internal.request.Request;
import dev.baton.internal.store.feed.CustomEvents;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** A {@code @custom} field: finds the bean that implements it, in whichever form, and calls it. */
@SuppressWarnings("FutureReturnValueIgnored") // graphql-java waits for a future that a fetcher returns.
public final class CustomField {
    private final Model model;
    private final ObjectType type;
    private final Field field;
    private final ListableBeanFactory beans;
    private final ResultAdapter results;
    private final List<Class<?>> forms = new ArrayList<>();
    private final Map<String, Invocation> found = new LinkedHashMap<>();
    private @Nullable CustomPolicies<?> policies;
    private Function<BsonDocument, ?> readable = document -> document;
    private boolean hasPolicies;
    private @Nullable Invocation allows;

    /** Calls a bean with one document, or with a list of them. It may answer with a {@link CompletionStage}. */
    @FunctionalInterface
    public interface Call<B, S> {
        @Nullable
        Object call(B bean, S source, Map<String, Object> arguments, Context context);
    }

    private interface Invocation {
        @Nullable
        Object invoke(Request request, ReadableRow row, Map<String, Object> arguments);
    }

    public CustomField(Model model, ObjectType type, Field field, ListableBeanFactory beans, ResultAdapter results) {
        this.model = model;
        this.type = type;
        this.field = field;
        this.beans = beans;
        this.results = results;
    }

    /**
     * Sets the conversion of a row to the team's record. A row that cannot be converted then fails alone, and not its
     * whole batch.
     */
    public CustomField source(Function<BsonDocument, ?> record) {
        readable = record;
        return this;
    }

    /** A form that is called for each row. */
    public <B> CustomField single(Class<B> form, Call<B, BsonDocument> call) {
        return offer(
                form,
                bean -> (request, row, arguments) ->
                        call.call(bean.get(), row.document(), arguments, Context.of(request)));
    }

    /** A form that is called once for all the rows that ask with the same arguments. */
    public <B> CustomField batched(Class<B> form, Call<B, List<BsonDocument>> call) {
        return offer(
                form,
                bean -> (request, row, arguments) -> request.batcher()
                        .<ReadableRow, @Nullable Object>load(
                                List.of(this, arguments),
                                checked(row),
                                rows -> ResultAdapter.stage(call.call(
                                                bean.get(),
                                                ReadableRow.documents(rows),
                                                arguments,
                                                Context.of(request)))
                                        .thenApply(values -> oneEach(values, rows.size()))));
    }

    /** A subscription's one form: {@code topic} names what a subscriber hears, and {@code check} is asked of each event. */
    public <B> void topic(Class<B> form, Call<B, BsonDocument> topic, Call<B, BsonValue> check) {
        Supplier<B> bean = SingletonSupplier.of(() -> beans.getBean(form))::obtain;
        allows = (request, message, arguments) ->
                check.call(bean.get(), CustomEvents.event(message.document()), arguments, Context.of(request));
        single(form, topic);
    }

    /** The interface of a root field's policies, and how to ask one before and after the field resolves. */
    public <P> void policies(Class<P> form, CustomPolicies.Check<P> before, CustomPolicies.Check<P> after) {
        policies = new CustomPolicies<>(
                name(),
                SingletonSupplier.of(
                        () -> beans.getBeanProvider(form).orderedStream().toList())::obtain,
                before,
                after);
        hasPolicies = beans.getBeanNamesForType(form).length > 0;
    }

    /** Registers the implementation, if there is exactly one. */
    public void register(FetcherRegistry registry, Supplier<EventDispatcher> dispatcher) {
        if (found.size() > 1) {
            throw new SetupException(
                    name() + " is implemented by more than one bean: " + String.join(", ", found.keySet()) + ".",
                    "Keep one.");
        }
        found.values()
                .forEach(invocation -> registry.serve(
                        type.name(),
                        field.name(),
                        switch (type.name()) {
                            case "Query" -> query(invocation);
                            case "Mutation" -> mutation(invocation);
                            case "Subscription" -> subscription(invocation, dispatcher);
                            default -> onRow(invocation);
                        }));
    }

    /** Policies are typed by the generated interface, so they cannot be asked about a DGS fetcher. */
    public void requireNoPolicies() {
        if (hasPolicies) {
            throw new SetupException(
                    name() + " has a policy, but its generated interface does not serve it.",
                    "Implement " + forms.get(0).getName() + ", with no DGS fetcher.");
        }
    }

    /** What a team should do when nothing implements the field. */
    public String advice() {
        return "add a bean that implements " + forms.get(0).getName();
    }

    @SuppressWarnings("ReturnValueIgnored") // Only a failure matters.
    private ReadableRow checked(ReadableRow row) {
        readable.apply(row.document());
        return row;
    }

    private String name() {
        return type.name() + "." + field.name();
    }

    private <B> CustomField offer(Class<B> form, Function<Supplier<B>, Invocation> invocation) {
        forms.add(form);
        for (String name : beans.getBeanNamesForType(form)) {
            // Fetched on first use, so that the bean may itself depend on the GraphQL server.
            found.put(
                    name + " as " + form.getSimpleName(),
                    invocation.apply(SingletonSupplier.of(() -> beans.getBean(name, form))::obtain));
        }
        return this;
    }

    private DataFetcher<?> onRow(Invocation invocation) {
        List<String> needs = ((Source.Custom) field.source()).needs();
        boolean masked = Masks.needed(model, type, needs);
        return environment -> {
            Request request = Request.of(environment);
            ReadableRow row = RowFetcher.source(environment);
            Map<String, Object> arguments = arguments(environment);
            Object result = masked
                    ? request.masked(row, needs)
                            .thenCompose(shown -> ResultAdapter.stage(invocation.invoke(request, shown, arguments)))
                    : invocation.invoke(request, row, arguments);
            return results.adopt(request, environment.getFieldType(), result);
        };
    }

    private DataFetcher<?> query(Invocation invocation) {
        return environment -> {
            Request request = Request.of(environment);
            Map<String, Object> arguments = arguments(environment);
            Objects.requireNonNull(policies).before(request.access(), arguments);
            return results.adopt(request, environment.getFieldType(), atRoot(invocation, request, arguments));
        };
    }

    private DataFetcher<?> subscription(Invocation topic, Supplier<EventDispatcher> dispatcher) {
        return environment -> {
            Map<String, Object> arguments = arguments(environment);
            Object name =
                    topic.invoke(Request.of(environment), ReadableRow.withoutRule(type, new BsonDocument()), arguments);
            return Subscriptions.topic(
                    dispatcher.get(),
                    environment,
                    field,
                    (String) Objects.requireNonNull(name, "topic"),
                    (request, message) -> Boolean.TRUE.equals(Objects.requireNonNull(allows)
                            .invoke(request, ReadableRow.withoutRule(type, message), arguments)));
        };
    }

    private DataFetcher<?> mutation(Invocation invocation) {
        return environment -> {
            Map<String, Object> arguments = arguments(environment);
            Consumer<Request> gate = inside -> Objects.requireNonNull(policies).before(inside.access(), arguments);
            Function<Request, @Nullable Object> body = inside -> await(inside, atRoot(invocation, inside, arguments));
            if (field.shape().kind() != Kind.OTHER && !field.shape().kind().teams()) {
                return Mutations.run(
                        model, field, environment, gate, inside -> results.stored(field.shape(), body.apply(inside)));
            }
            if (Mutations.key(environment) != null) {
                throw new ApiException(
                        ErrorType.BAD_REQUEST,
                        name() + " cannot take an Idempotency-Key, as its result cannot be recorded.");
            }
            Object result = Request.of(environment).<@Nullable Object>transact(inside -> {
                gate.accept(inside);
                return body.apply(inside);
            });
            return results.adopt(Request.renew(environment), environment.getFieldType(), result);
        };
    }

    private CompletableFuture<@Nullable Object> atRoot(
            Invocation invocation, Request request, Map<String, Object> arguments) {
        return Objects.requireNonNull(policies)
                .after(
                        request.access(),
                        arguments,
                        ResultAdapter.stage(invocation.invoke(
                                request, ReadableRow.withoutRule(type, new BsonDocument()), arguments)));
    }

    /** Blocks for the result, because a transaction must end on the thread that began it. */
    private static @Nullable Object await(Request request, CompletableFuture<@Nullable Object> result) {
        try {
            return result.copy()
                    .orTimeout(request.access().remaining().toNanos(), TimeUnit.NANOSECONDS)
                    .join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    /** The arguments, with the row's own id in place of a global {@code id}. One inside an input is only checked. */
    private Map<String, Object> arguments(DataFetchingEnvironment environment) {
        String idType = ((Source.Custom) field.source()).idType();
        Map<String, Object> given = field.customConnection()
                ? CustomPages.arguments(Request.of(environment), type, field, environment.getArguments())
                : environment.getArguments();
        if (idType == null) {
            return given;
        }
        Map<String, Object> arguments = new HashMap<>(given);
        if (arguments.get("id") instanceof String id) {
            arguments.put("id", GlobalId.decode(model.type(idType), id, "id"));
        }
        if (arguments.get("input") instanceof Map<?, ?> input && input.get("id") instanceof String id) {
            GlobalId.decode(model.type(idType), id, "input.id");
        }
        return arguments;
    }

    private List<@Nullable Object> oneEach(@Nullable Object values, int rows) {
        if (values instanceof List<?> list && list.size() == rows) {
            return new ArrayList<>(list);
        }
        throw new IllegalStateException(
                "The batched " + name() + " must return one value for each of its " + rows + " rows");
    }
}
