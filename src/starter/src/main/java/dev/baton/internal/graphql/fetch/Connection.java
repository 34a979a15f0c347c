package dev.baton.internal.graphql.fetch;

import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Through;
import dev.baton.internal.paging.Cursor;
import dev.baton.internal.paging.PageQuery;
import dev.baton.internal.paging.Pager;
import dev.baton.internal.paging.Window;
import dev.baton.internal.request.Request;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.PropertyDataFetcher;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.bson.BsonArray;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** A connection field's value. It reads its page, its count and each flag only when a field asks for them. */
@SuppressWarnings("FutureReturnValueIgnored") // graphql-java waits for a future that a fetcher returns.
public final class Connection {
    private final Request request;
    private final PageQuery query;
    private final BsonValue parent;
    private final boolean lookAhead;
    private @Nullable CompletableFuture<Window> window;

    private Connection(Request request, PageQuery query, BsonValue parent, boolean lookAhead) {
        this.request = request;
        this.query = query;
        this.parent = parent;
        this.lookAhead = lookAhead;
    }

    /** An edge's value, in a connection of {@code type}. */
    public record Edge(ReadableRow node, ObjectType type, Order order) {
        String cursor() {
            return Cursor.encode(type, order, node.document());
        }
    }

    public static Connection open(
            DataFetchingEnvironment environment, ObjectType type, Source.Connection source, Limit limit) {
        Request request = Request.of(environment);
        PageQuery query = request.pageQuery(type, source, environment.getArguments(), limit);
        Set<String> flags = Plan.selected(environment).flags();
        boolean lookAhead = (query.first() != null && flags.contains("hasNextPage"))
                || (query.last() != null && flags.contains("hasPreviousPage"));
        return new Connection(request, query, parent(environment, source), lookAhead);
    }

    /** The rows of an {@code @inverse} list, which are a connection's first page. */
    public static CompletableFuture<List<ReadableRow>> list(
            DataFetchingEnvironment environment, ObjectType type, Source.Children source) {
        Request request = Request.of(environment);
        PageQuery query = request.pageQuery(type, new Source.Connection(source.inverse()), Map.of(), Limit.NONE)
                .head(source.limit());
        return new Connection(request, query, RowFetcher.source(environment).id(), false).nodes();
    }

    private static BsonValue parent(DataFetchingEnvironment environment, Source.Connection source) {
        Through through = source.through();
        if (through == null && source.inverse() == null) {
            return Pager.ROOT;
        }
        ReadableRow row = RowFetcher.source(environment);
        if (through == null || through.join() != null) {
            return row.id();
        }
        return new BsonArray(Encodings.ids(row.type().field(through.field()), row.document()).stream()
                .filter(id -> !id.isDocument() && !id.isRegularExpression())
                .toList());
    }

    /** Registers the fetchers of a type's connection and edge. */
    public static void wire(FetcherRegistry registry, String type) {
        serve(registry, type + "Connection", "edges", Connection.class, Connection::edges);
        serve(registry, type + "Connection", "nodes", Connection.class, Connection::nodes);
        serve(registry, type + "Connection", "pageInfo", Connection.class, connection -> connection);
        serve(registry, type + "Connection", "totalCount", Connection.class, Connection::count);
        serve(registry, type + "Edge", "node", Edge.class, Edge::node);
        serve(registry, type + "Edge", "cursor", Edge.class, Edge::cursor);
    }

    public static void wirePageInfo(FetcherRegistry registry) {
        serve(registry, "PageInfo", "hasNextPage", Connection.class, connection -> connection.flag(true));
        serve(registry, "PageInfo", "hasPreviousPage", Connection.class, connection -> connection.flag(false));
        serve(registry, "PageInfo", "startCursor", Connection.class, connection -> connection.cursor(false));
        serve(registry, "PageInfo", "endCursor", Connection.class, connection -> connection.cursor(true));
    }

    /** A value that a team's own fetcher made is read by its properties. */
    private static <S> void serve(
            FetcherRegistry registry, String type, String field, Class<S> source, Function<S, Object> read) {
        registry.serveMixed(type, field, new PartFetcher<>(source, read, PropertyDataFetcher.fetching(field)));
    }

    private synchronized CompletableFuture<Window> window() {
        if (window == null) {
            window = request.page(query, lookAhead, parent);
        }
        return window;
    }

    private CompletableFuture<List<ReadableRow>> nodes() {
        return window().thenApply(page -> page.rows().stream()
                .map(row -> Objects.requireNonNull(request.concrete(row)))
                .toList());
    }

    private CompletableFuture<List<Edge>> edges() {
        return nodes().thenApply(rows -> rows.stream()
                .map(row -> new Edge(row, query.selection().type(), query.order()))
                .toList());
    }

    private CompletableFuture<Long> count() {
        return request.count(query.selection(), parent);
    }

    private CompletableFuture<Boolean> flag(boolean next) {
        if ((next ? query.first() : query.last()) != null) {
            return window().thenApply(next ? Window::moreThanFirst : Window::moreThanLast);
        }
        return (next ? query.before() : query.after()) == null
                ? CompletableFuture.completedFuture(false)
                : request.outside(query, next, parent);
    }

    private CompletableFuture<@Nullable String> cursor(boolean end) {
        return window().thenApply(Window::rows)
                .thenApply(rows -> rows.isEmpty()
                        ? null
                        : Cursor.encode(
                                query.selection().type(),
                                query.order(),
                                rows.get(end ? rows.size() - 1 : 0).document()));
    }
}
