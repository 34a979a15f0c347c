package dev.baton.internal.request;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.MissingClaimException;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.access.Variables;
import dev.baton.internal.limit.Limits;
import dev.baton.internal.limit.ReadMeter;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Through;
import dev.baton.internal.paging.PageQuery;
import dev.baton.internal.paging.Pager;
import dev.baton.internal.paging.Selection;
import dev.baton.internal.paging.Window;
import dev.baton.internal.read.Lookups;
import dev.baton.internal.read.Masks;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.store.feed.CustomEvents;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.write.BoundWriter;
import dev.baton.internal.write.CallerSession;
import dev.baton.model.Action;
import graphql.schema.DataFetchingEnvironment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** One query's batched loads, all through its caller's {@link Access}. */
public final class Request {
    private final CallerSession scope;
    private final Access access;
    private final Batcher batcher;
    private final Requests requests;
    private final SessionCookie cookie;
    private final AtomicLong listed = new AtomicLong();
    private @Nullable Request whole;
    private final Map<List<Object>, PageQuery> queries = new ConcurrentHashMap<>();

    Request(CallerSession scope, Batcher batcher, Requests requests) {
        this(scope, batcher, requests, SessionCookie.NONE);
    }

    private Request(CallerSession scope, Batcher batcher, Requests requests, SessionCookie cookie) {
        this.cookie = cookie;
        this.scope = scope;
        this.access = scope.access();
        this.batcher = batcher;
        this.requests = requests;
    }

    public static Request of(DataFetchingEnvironment environment) {
        return Objects.requireNonNull(
                environment.getGraphQlContext().get(Request.class), "No Baton request is running");
    }

    /** Replaces the running request with one that has read nothing and has its time again, as around a mutation. */
    public static Request renew(DataFetchingEnvironment environment) {
        Request old = of(environment);
        ReadMeter meter = old.scope.session().meter();
        Request fresh = new Request(
                old.requests.bind(
                        old.access.caller(),
                        old.requests
                                .store()
                                .open(old.requests.limits().timeout())
                                .metered(meter == null ? null : meter.next())),
                old.batcher,
                old.requests,
                environment.getGraphQlContext().getOrDefault(SessionCookie.class, SessionCookie.NONE));
        environment.getGraphQlContext().put(Request.class, fresh);
        return fresh;
    }

    /** Runs the work in this request's transaction, or else in a new one, which may run it again. */
    public <T extends @Nullable Object> T transact(Function<Request, T> work) {
        if (inTransaction()) {
            return work.apply(this);
        }
        try {
            return requests.store().transactions().<T>run(requests.limits().timeout(), transaction -> {
                CallerSession inside = requests.bind(
                        access.caller(),
                        transaction.session().metered(scope.session().meter()));
                Request request = new Request(inside, batcher.sibling(), requests, cookie);
                return work.apply(access.system() ? request.asSystem() : request);
            });
        } finally {
            access.forget();
            whole().access.forget();
        }
    }

    public boolean inTransaction() {
        return scope.session().transaction() != null;
    }

    /** The writes of this request, which must be in a transaction. */
    public BoundWriter writer() {
        return new BoundWriter(requests.writer(), scope);
    }

    /** Creates the caller's own row if this is their first request. */
    public void ensureViewer() {
        requests.writer().viewers().ensureOnce(scope);
    }

    /** Stores a custom event in the running transaction. */
    public void publish(BsonDocument message) {
        scope.transaction().insert(CustomEvents.COLLECTION, message);
    }

    public Access access() {
        return access;
    }

    public Batcher batcher() {
        return batcher;
    }

    /** This request for a team's code, which gets whole records whichever fields the operation selects. */
    public synchronized Request whole() {
        if (whole == null) {
            Session session = scope.session();
            whole = session.projects()
                    ? new Request(
                            requests.bind(access.caller(), session.projecting(Map.of()), access.now()),
                            batcher,
                            requests)
                    : this;
        }
        return whole;
    }

    /** Sets or clears the browser's cookie, once the running transaction, if any, has committed. */
    public void changeCookie(@Nullable String token) {
        Runnable change = cookie.prepare(token);
        Transaction transaction = scope.session().transaction();
        if (transaction == null) {
            change.run();
        } else {
            transaction.afterCommit(change);
        }
    }

    public Request asSystem() {
        return new Request(new CallerSession(access.asSystem(), scope.session()), batcher, requests, cookie);
    }

    /** The row with this id, or null when it is missing or hidden. */
    public CompletableFuture<@Nullable ReadableRow> row(ObjectType type, BsonValue id) {
        return batcher.<BsonValue, @Nullable ReadableRow>loadLast(
                batchKey("row", type),
                Comparisons.canonical(id),
                ids -> CompletableFuture.completedFuture(access.load(type, ids)));
    }

    /** A row that is not stored here. Of a subgraph's entity only the key is known, and its owner decides the rest. */
    public CompletableFuture<@Nullable ReadableRow> remote(ObjectType type, BsonValue id) {
        if (type.loading() == null) {
            return CompletableFuture.completedFuture(ReadableRow.withoutRule(type, new BsonDocument("_id", id)));
        }
        access.requireScopes(type, Action.READ);
        return batcher.<BsonValue, @Nullable ReadableRow>loadLast(
                        batchKey("loaded", type),
                        Comparisons.canonical(id),
                        ids -> CompletableFuture.completedFuture(
                                access.readable(type, requests.team().load(type, ids, this))))
                .thenApply(this::concrete);
    }

    /** A {@code @loaded} type's row that a team's code returned, or null when the caller may not read it. */
    public CompletableFuture<@Nullable ReadableRow> checked(ObjectType type, BsonDocument document) {
        access.requireScopes(type, Action.READ);
        return this.<BsonDocument, @Nullable ReadableRow>load(
                        "checked", type, document, rows -> access.readableSilently(type, rows))
                .thenApply(this::concrete);
    }

    /** Like {@link #row}, for a field that stands alone, where one command can bring its rule's rows and its references too. */
    public CompletableFuture<@Nullable ReadableRow> single(ObjectType type, BsonValue id, List<Field> references) {
        Object kind = List.of(type, references.stream().map(Field::name).toList());
        return this.<BsonValue, @Nullable ReadableRow>load("single", kind, Comparisons.canonical(id), ids -> {
            access.requireScopes(type, Action.READ);
            access.prefetch(type, ids, references);
            return access.load(type, ids);
        });
    }

    /** The row with these values in the fields of a unique index, or null when it is missing or hidden. */
    public CompletableFuture<@Nullable ReadableRow> lookup(ObjectType type, BsonDocument key) {
        return this.<BsonDocument, @Nullable ReadableRow>load(
                "lookup", type, key, keys -> Lookups.find(access, type, keys));
    }

    /** Whether a rule holds for a row. {@code name} tells the rule apart from all others. */
    public CompletableFuture<Boolean> holds(String name, Rule rule, ReadableRow row) {
        return load("rule", name, row, rows -> access.holds(rule, ReadableRow.documents(rows)));
    }

    /** The value of a {@code @computed} field for a row. {@code name} tells the field apart from all others. */
    public CompletableFuture<BsonValue> derived(String name, Expression value, ReadableRow row) {
        return this.<ReadableRow, Supplier<BsonValue>>load(
                        "derived",
                        name,
                        row,
                        rows -> access.readerCalculator()
                                .values(
                                        value,
                                        ReadableRow.documents(rows).stream()
                                                .map(Variables::of)
                                                .toList()))
                .thenApply(result -> {
                    try {
                        return result.get();
                    } catch (MissingClaimException missing) {
                        return BsonNull.VALUE;
                    }
                });
    }

    /** A row without what the caller may not read of {@code fields}, or of all its fields. */
    public CompletableFuture<ReadableRow> masked(ReadableRow row, @Nullable List<String> fields) {
        return load(
                "mask", Arrays.asList(row.type(), fields), row, rows -> Masks.apply(access, row.type(), fields, rows));
    }

    /** The query of a connection in the API, whose filter a team may rewrite. */
    public PageQuery pageQuery(ObjectType type, Source.Connection source, Map<String, ?> arguments, Limit limit) {
        // Parsed once, though a nested connection asks for each of its parents. A team's code runs, so no lock is held.
        List<Object> key = List.of(type, source, arguments, limit);
        PageQuery query = queries.get(key);
        if (query == null) {
            query = parse(type, source, arguments, limit, true);
            queries.put(key, query);
        }
        return query;
    }

    public PageQuery parse(
            ObjectType type, Source.Connection source, Map<String, ?> arguments, Limit limit, boolean rewritten) {
        access.requireScopes(type, Action.READ);
        Through.Join join = source.through() == null ? null : source.through().join();
        if (join != null) {
            access.requireScopes(access.model().type(join.type()), Action.READ);
        }
        return PageQuery.parse(
                access.model(),
                type,
                source,
                arguments,
                requests.limits().pageLimits().of(limit),
                requests.team().filters(this, rewritten),
                !requests.store().embedded());
    }

    public Limits limits() {
        return requests.limits();
    }

    /** Counts the items of a stored list of references, whose length the check of the limits could only guess. */
    public void countListed(int items) {
        long most = requests.limits().rows();
        if (listed.addAndGet(items) > most) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a request of at most " + most
                            + " rows, but its lists of references hold more. Nest fewer of them.");
        }
    }

    /** A loaded row as the source of one field's selection: of its own stored type, and distinct from its other uses. */
    public @Nullable ReadableRow concrete(@Nullable ReadableRow row) {
        return row == null ? null : row.concrete(access.model());
    }

    public CompletableFuture<Window> page(PageQuery query, boolean lookAhead, BsonValue parent) {
        return load(
                lookAhead ? "page and one more" : "page",
                query,
                parent,
                parents -> Pager.pages(access, query, lookAhead, parents));
    }

    public CompletableFuture<Boolean> outside(PageQuery query, boolean next, BsonValue parent) {
        return load(next ? "next" : "previous", query, parent, parents -> Pager.outside(access, query, next, parents));
    }

    public CompletableFuture<Long> count(Selection selection, BsonValue parent) {
        return load("count", selection, parent, parents -> Pager.counts(access, selection, parents));
    }

    /** The caller's own row, made now if it was deleted since they were first seen. */
    public @Nullable ReadableRow viewer(ObjectType type) {
        access.requireToken();
        access.requireScopes(type, Action.READ);
        requests.writer().viewers().ensure(scope);
        BsonValue id = access.viewerId();
        return id == null ? null : access.load(type, List.of(id)).get(0);
    }

    private <K, V extends @Nullable Object> CompletableFuture<V> load(
            String what, Object of, K key, Function<List<K>, List<V>> fetch) {
        return batcher.<K, V>load(
                batchKey(what, of), key, keys -> CompletableFuture.completedFuture(fetch.apply(keys)));
    }

    private BatchKey batchKey(String what, Object of) {
        return new BatchKey(what, of, access.system(), scope.session().projects());
    }

    private record BatchKey(String what, Object of, boolean system, boolean projected) {}
}
