package dev.baton.graphql;

import dev.baton.access.ReadableRow;
import dev.baton.data.Request;
import dev.baton.id.Encodings;
import dev.baton.model.Limit;
import dev.baton.model.ObjectType;
import dev.baton.model.Order;
import dev.baton.model.Source;
import dev.baton.model.Through;
import dev.baton.paging.Cursor;
import dev.baton.paging.PageQuery;
import dev.baton.paging.Pager;
import dev.baton.paging.Window;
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
final class Connection {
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
    record Edge(ReadableRow node, ObjectType type, Order order) {
        String cursor() {
            return Cursor.encode(type, order, node.document());
        }
    }

    static Connection open(
            DataFetchingEnvironment environment, ObjectType type, Source.Connection source, Limit limit) {
        Request request = Request.of(environment);
        PageQuery query = request.pageQuery(type, source, environment.getArguments(), limit);
        Set<String> flags = Plan.selected(environment).flags();
        boolean lookAhead = (query.first() != null && flags.contains("hasNextPage"))
                || (query.last() != null && flags.contains("hasPreviousPage"));
        return new Connection(request, query, parent(environment, source), lookAhead);
    }

    /** The rows of an {@code @inverse} list, which are a connection's first page. */
    static CompletableFuture<List<ReadableRow>> list(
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
    static void wire(Wiring wiring, String type) {
        serve(wiring, type + "Connection", "edges", Connection.class, Connection::edges);
        serve(wiring, type + "Connection", "nodes", Connection.class, Connection::nodes);
        serve(wiring, type + "Connection", "pageInfo", Connection.class, connection -> connection);
        serve(wiring, type + "Connection", "totalCount", Connection.class, Connection::count);
        serve(wiring, type + "Edge", "node", Edge.class, Edge::node);
        serve(wiring, type + "Edge", "cursor", Edge.class, Edge::cursor);
    }

    static void wirePageInfo(Wiring wiring) {
        serve(wiring, "PageInfo", "hasNextPage", Connection.class, connection -> connection.flag(true));
        serve(wiring, "PageInfo", "hasPreviousPage", Connection.class, connection -> connection.flag(false));
        serve(wiring, "PageInfo", "startCursor", Connection.class, connection -> connection.cursor(false));
        serve(wiring, "PageInfo", "endCursor", Connection.class, connection -> connection.cursor(true));
    }

    /** A value that a team's own fetcher made is read by its properties. */
    private static <S> void serve(Wiring wiring, String type, String field, Class<S> source, Function<S, Object> read) {
        wiring.serveMixed(type, field, new PartFetcher<>(source, read, PropertyDataFetcher.fetching(field)));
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
