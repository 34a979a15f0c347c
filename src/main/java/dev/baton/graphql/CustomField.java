package dev.baton.graphql;

import dev.baton.data.Context;
import dev.baton.data.Request;
import dev.baton.data.Row;
import dev.baton.error.SetupException;
import dev.baton.id.GlobalId;
import dev.baton.model.Field;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import dev.baton.model.Source;
import dev.baton.read.Masks;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** A {@code @custom} field: finds the bean that implements it, in whichever form, and calls it. */
public final class CustomField {
    private final Model model;
    private final ObjectType type;
    private final Field field;
    private final ListableBeanFactory beans;
    private final Results results;
    private final List<Class<?>> forms = new ArrayList<>();
    private final Map<String, DataFetcher<?>> found = new LinkedHashMap<>();

    /** Calls a bean with one document, or with a list of them. It may answer with a {@link CompletionStage}. */
    @FunctionalInterface
    public interface Call<B, S> {
        @Nullable
        Object call(B bean, S source, Map<String, Object> arguments, Context context);
    }

    CustomField(Model model, ObjectType type, Field field, ListableBeanFactory beans, Results results) {
        this.model = model;
        this.type = type;
        this.field = field;
        this.beans = beans;
        this.results = results;
    }

    /** A form that is called for each row. */
    public <B> CustomField single(Class<B> form, Call<B, BsonDocument> call) {
        return offer(
                form,
                (bean, environment, row) ->
                        call.call(bean.get(), row.document(), arguments(environment), Context.of(environment)));
    }

    /** A form that is called once for all the rows that ask with the same arguments. */
    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java waits for a future that a fetcher returns.
    public <B> CustomField batched(Class<B> form, Call<B, List<BsonDocument>> call) {
        return offer(form, (bean, environment, row) -> {
            Request request = Request.of(environment);
            Map<String, Object> arguments = arguments(environment);
            return request.batcher()
                    .<Row, @Nullable Object>load(
                            List.of(this, arguments),
                            row,
                            rows -> Results.stage(
                                            call.call(bean.get(), Row.documents(rows), arguments, request.context()))
                                    .thenApply(values -> oneEach(values, rows.size())));
        });
    }

    String name() {
        return type.name() + "." + field.name();
    }

    /** Registers the implementation, if there is exactly one. */
    void register(Wiring wiring) {
        if (found.size() > 1) {
            throw new SetupException(
                    name() + " is implemented by more than one bean: " + String.join(", ", found.keySet()) + ".",
                    "Keep one.");
        }
        found.values().forEach(fetcher -> wiring.serve(type.name(), field.name(), fetcher));
    }

    /** What a team should do when nothing implements the field. */
    String advice() {
        return "add a bean that implements " + forms.get(0).getName();
    }

    private interface Invocation<B> {
        @Nullable
        Object invoke(Supplier<B> bean, DataFetchingEnvironment environment, Row row);
    }

    private <B> CustomField offer(Class<B> form, Invocation<B> invocation) {
        forms.add(form);
        List<String> needs = ((Source.Custom) field.source()).needs();
        boolean masked = Masks.needed(model, type, needs);
        for (String name : beans.getBeanNamesForType(form)) {
            // Fetched on first use, so that the bean may itself depend on the GraphQL server.
            Supplier<B> bean = SingletonSupplier.of(() -> beans.getBean(name, form))::obtain;
            found.put(name + " as " + form.getSimpleName(), environment -> {
                Request request = Request.of(environment);
                boolean root = environment.getExecutionStepInfo().getPath().getLevel() == 1;
                Row row = root ? new Row(type, new BsonDocument()) : RowFetcher.source(environment);
                Object result = masked
                        ? request.masked(row, needs)
                                .thenCompose(document ->
                                        Results.stage(invocation.invoke(bean, environment, new Row(type, document))))
                        : invocation.invoke(bean, environment, row);
                return results.adopt(request, environment.getFieldType(), result);
            });
        }
        return this;
    }

    /** The arguments, with the row's own id in place of a global {@code id}. One inside an input is only checked. */
    private Map<String, Object> arguments(DataFetchingEnvironment environment) {
        String idType = ((Source.Custom) field.source()).idType();
        if (idType == null) {
            return environment.getArguments();
        }
        Map<String, Object> arguments = new HashMap<>(environment.getArguments());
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
