package dev.baton.internal.graphql.fetch;

import dev.baton.data.Edges;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.request.Request;
import dev.baton.internal.value.Form;
import dev.baton.value.Codecs;
import graphql.execution.DataFetcherResult;
import graphql.schema.GraphQLCompositeType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Converts what a team's code returns into sources for Baton's fetchers. Only the id of a stored type's record is used:
 * the row is loaded again as the caller, so no custom code can show a row that the rules hide.
 */
public final class ResultAdapter {
    private final Model model;
    private final Map<Class<?>, Form<?>> byClass = new HashMap<>();
    private final Map<String, Form<?>> byType = new HashMap<>();

    public ResultAdapter(Model model, List<Form<?>> forms) {
        this.model = model;
        for (Form<?> form : forms) {
            byClass.put(form.javaType(), form);
            byType.put(form.type(), form);
        }
    }

    /** Whether a field of this type may be given a generated record or enum. */
    public boolean concerns(GraphQLOutputType type) {
        GraphQLNamedType named = GraphQLTypeUtil.unwrapAll(type);
        return byType.containsKey(named.getName())
                || named instanceof GraphQLInterfaceType
                || named instanceof GraphQLUnionType;
    }

    /** The record that a team's fetcher gets as its source. */
    public Object record(ObjectType type, BsonDocument document) {
        return Objects.requireNonNull(byType.get(type.name())).codec().decode(document);
    }

    /** A custom mutation's result in stored form, where a row is only its id. */
    public BsonValue stored(Shape shape, @Nullable Object value) {
        Shape item = shape.item();
        if (value == null) {
            return BsonNull.VALUE;
        }
        if (item != null) {
            return new BsonArray(
                    ((List<?>) value).stream().map(each -> stored(item, each)).toList());
        }
        Form<?> form = byClass.get(value.getClass());
        BsonValue encoded = form == null ? Codecs.scalar(model, shape).encode(value) : form.encode(value);
        return shape.kind() == Kind.ROW ? encoded.asDocument().get("_id", BsonNull.VALUE) : encoded;
    }

    /** The value, or a future of it, as Baton's fetchers expect their sources. */
    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java waits for a future that a fetcher returns.
    @Nullable
    public Object adopt(Request request, GraphQLType type, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (value instanceof CompletionStage<?> later) {
            return later.thenCompose(done -> stage(adopt(request, type, done))).toCompletableFuture();
        }
        if (value instanceof Mono<?> later) {
            return adopt(request, type, later.toFuture());
        }
        if (value instanceof Optional<?> optional) {
            return adopt(request, type, optional.orElse(null));
        }
        if (value instanceof DataFetcherResult<?> result) {
            return stage(adopt(request, type, result.getData())).thenApply(data -> result.map(unused -> data));
        }
        if (value instanceof Iterable<?> items && GraphQLTypeUtil.unwrapNonNull(type) instanceof GraphQLList list) {
            return adoptAll(request, list.getWrappedType(), items);
        }
        if (value instanceof Edges<?> page) {
            return CustomPages.adopt(page, node -> stage(adopt(request, type, node)));
        }
        Form<?> form = byClass.get(value.getClass());
        if (form == null) {
            return value;
        }
        BsonValue stored = form.encode(value);
        if (stored.isString()) {
            return stored.asString().getValue();
        }
        ObjectType rowType = model.type(form.type());
        BsonDocument document = stored.asDocument();
        if (rowType.loading() != null) {
            return request.checked(rowType, document);
        }
        return rowType.storage() == null
                ? ReadableRow.withoutRule(rowType, document)
                : request.row(rowType, document.get("_id", BsonNull.VALUE)).thenApply(request::concrete);
    }

    /** A hidden row is null in the list, or is left out when the list can hold no null. */
    private CompletableFuture<List<@Nullable Object>> adoptAll(Request request, GraphQLType item, Iterable<?> items) {
        List<CompletableFuture<@Nullable Object>> adopted = new ArrayList<>();
        items.forEach(each -> adopted.add(stage(adopt(request, item, each))));
        boolean dropHidden =
                GraphQLTypeUtil.isNonNull(item) && GraphQLTypeUtil.unwrapAll(item) instanceof GraphQLCompositeType;
        return all(adopted, dropHidden);
    }

    static CompletableFuture<List<@Nullable Object>> all(
            List<CompletableFuture<@Nullable Object>> adopted, boolean dropHidden) {
        return CompletableFuture.allOf(adopted.toArray(CompletableFuture[]::new))
                .thenApply(done -> adopted.stream()
                        .map(CompletableFuture::join)
                        .filter(each -> each != null || !dropHidden)
                        .toList());
    }

    @SuppressWarnings("unchecked")
    public static CompletableFuture<@Nullable Object> stage(@Nullable Object value) {
        return value instanceof CompletionStage<?> later
                ? (CompletableFuture<@Nullable Object>) later.toCompletableFuture()
                : CompletableFuture.completedFuture(value);
    }
}
