package dev.baton.data;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IfExists;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.paging.Cursor;
import dev.baton.internal.paging.PageQuery;
import dev.baton.internal.paging.Pager;
import dev.baton.internal.paging.Window;
import dev.baton.internal.read.KeyLookup;
import dev.baton.internal.read.Masks;
import dev.baton.internal.request.Request;
import dev.baton.internal.value.Input;
import dev.baton.internal.write.BoundWriter;
import dev.baton.internal.write.Draft;
import dev.baton.internal.write.Edit;
import dev.baton.value.Codec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a stored type's rows, under the scopes and rules of the context that each call is given. The
 * generator writes a subclass for each type, as a bean that may be used from any thread.
 *
 * <p>A row that the caller may not read is absent, and a field that they may not read is null. A write has the rules,
 * constraints, hooks and policies of a mutation. It joins the running transaction, or else is one of its own. A refusal
 * is an {@link dev.baton.error.ApiException} with the error type that a client would get.
 *
 * <pre>{@code
 * Post post = posts.load(context, posts.id(globalId)).orElseThrow();
 * posts.update(context, post.id(), new PostChange().setTitle(post.title().strip()));
 * }</pre>
 *
 * @param <T> the type's record
 * @param <I> its raw id
 * @param <C> its change
 * @param <F> its filter
 * @param <O> its order
 */
public abstract class Repository<T, I, C extends Change, F, O> {
    private final ObjectType type;
    private final Codec<T> rows;
    private final Codec<I> ids;
    private final Input<F> filters;
    private final Input<O> orders;

    protected Repository(
            Contexts contexts, String type, Codec<T> rows, Codec<I> ids, Input<F> filters, Input<O> orders) {
        this.type = contexts.requests().model().type(type);
        this.rows = rows;
        this.ids = ids;
        this.filters = filters;
        this.orders = orders;
    }

    /** The raw id inside a global ID. One that is malformed or of another type is a {@code BAD_REQUEST}. */
    public final I id(String globalId) {
        return ids.decode(GlobalId.decode(type, globalId, "id"));
    }

    /** The global ID by which clients know the row with this raw id. */
    public final String globalId(I id) {
        return GlobalId.encode(type, ids.encode(id));
    }

    /** The row with this id; empty when it is missing or the caller may not read it. */
    public final Optional<T> load(Context context, I id) {
        return Optional.ofNullable(loadAll(context, List.of(id)).get(id));
    }

    /** The rows that exist and are readable, by id, in the order asked. */
    public final Map<I, T> loadAll(Context context, Collection<I> wanted) {
        Access access = context.request().access();
        List<ReadableRow> found = new ArrayList<>();
        for (ReadableRow row :
                access.load(type, wanted.stream().map(ids::encode).toList())) {
            if (row != null) {
                found.add(row);
            }
        }
        Map<I, T> byId = new LinkedHashMap<>();
        Masks.apply(access, type, null, found)
                .forEach(row -> byId.put(ids.required(row.document(), "_id"), rows.decode(row.document())));
        return byId;
    }

    /** Like {@link #load}, but joins the request's other loads of this type in one command. */
    public final CompletableFuture<Optional<T>> loadLater(Context context, I id) {
        Request request = context.request();
        CompletableFuture<Optional<T>> loaded = request.row(type, ids.encode(id))
                .thenCompose(row -> row == null
                        ? CompletableFuture.completedFuture(Optional.empty())
                        : request.masked(row, null).thenApply(masked -> Optional.of(rows.decode(masked.document()))));
        request.batcher().watch();
        return loaded;
    }

    /** A request for the first rows, in the default order and with no filter. */
    public final PageRequest<F, O> first(int count) {
        return new PageRequest<>(count, null, null, null, null, null);
    }

    /** A request for the last rows, in the default order and with no filter. */
    public final PageRequest<F, O> last(int count) {
        return new PageRequest<>(null, count, null, null, null, null);
    }

    /** One page of the readable rows. Its size and filter are held to the same limits as a client's. */
    public final Page<T> page(Context context, PageRequest<F, O> page) {
        return pageUnder(context, null, Pager.ROOT, page);
    }

    /** How many readable rows the filter keeps; with no filter, all of them. */
    public final long count(Context context, @Nullable F filter) {
        return counts(context, null, List.of(Pager.ROOT), filter).get(0);
    }

    /** Creates a row, with the rules, constraints, hooks and policies of a mutation, and returns it as stored. */
    public final T create(Context context, C change) {
        return write(context, writer -> List.of(writer.create(draft(change)))).get(0);
    }

    /**
     * Creates all of the rows or none, and returns them in order. An {@link dev.baton.error.InvalidInputException} has
     * the errors of every faulty change, each with its index.
     */
    public final List<T> createAll(Context context, List<C> changes) {
        List<Draft> drafts = changes.stream().map(this::draft).toList();
        return write(context, writer -> writer.createAll(drafts, IfExists.FAIL));
    }

    /** Writes the fields that the change has. A version among them is the one that the row must still have. */
    public final T update(Context context, I id, C change) {
        return write(context, writer -> List.of(writer.update(type, ids.encode(id), change.values)))
                .get(0);
    }

    /** Makes all of the changes or none. The rows, and the indexes of errors, are in the order of the map. */
    public final List<T> updateAll(Context context, Map<I, C> changes) {
        List<Edit> edits = changes.entrySet().stream()
                .map(change -> Edit.of(ids.encode(change.getKey()), change.getValue().values))
                .toList();
        return write(context, writer -> writer.updateAll(type, edits));
    }

    /** Deletes a row, and applies {@code @onDelete} to those that refer to it. */
    public final void delete(Context context, I id) {
        context.request().transact(request -> request.writer().delete(type, ids.encode(id), new BsonDocument()));
    }

    /** Deletes all of the rows or none. One that is missing or hidden is {@code NOT_FOUND}. */
    public final void deleteAll(Context context, Collection<I> unwanted) {
        List<BsonValue> stored = unwanted.stream().map(ids::encode).toList();
        context.request().transact(request -> request.writer().deleteAll(type, stored));
    }

    private Draft draft(C change) {
        return new Draft(type, change.values, Map.of());
    }

    private List<T> write(Context context, Function<BoundWriter, List<BsonDocument>> write) {
        return context.request()
                .transact(
                        request -> Masks.applyToWritten(request.access(), type, write.apply(request.writer())).stream()
                                .map(rows::decode)
                                .toList());
    }

    /**
     * The readable rows that have these keys in a unique index, in the order asked.
     *
     * @param values gives a key's stored value for each of the index's fields
     */
    protected final <K> Map<K, T> lookUp(
            Context context, List<String> index, Collection<K> keys, Function<K, List<BsonValue>> values) {
        List<Field> fields = index.stream().map(type::field).toList();
        List<K> wanted = keys.stream().distinct().toList();
        List<List<BsonValue>> plain = wanted.stream()
                .map(values)
                .map(stored -> IntStream.range(0, fields.size())
                        .mapToObj(i -> Encodings.read(fields.get(i), stored.get(i)))
                        .toList())
                .toList();
        Iterator<Optional<BsonDocument>> found = new KeyLookup(type, fields)
                .find(context.request().access(), plain)
                .iterator();
        Map<K, T> byKey = new LinkedHashMap<>();
        wanted.forEach(key -> found.next().ifPresent(row -> byKey.put(key, rows.decode(row))));
        return byKey;
    }

    /** For each parent, how many readable rows the filter keeps among those whose reference {@code inverse} points at it. */
    protected final <P> Map<P, Long> countUnder(
            Context context, String inverse, Codec<P> parentIds, Collection<P> parents, @Nullable F filter) {
        List<P> wanted = parents.stream().distinct().toList();
        Iterator<Long> counts = counts(
                        context, inverse, wanted.stream().map(parentIds::encode).toList(), filter)
                .iterator();
        Map<P, Long> byParent = new LinkedHashMap<>();
        wanted.forEach(parent -> byParent.put(parent, counts.next()));
        return byParent;
    }

    private List<Long> counts(Context context, @Nullable String inverse, List<BsonValue> parents, @Nullable F filter) {
        Request request = context.request();
        PageQuery query = request.parse(
                type, new Source.Connection(inverse), arguments(first(0).filter(filter)), Limit.NONE, false);
        return parents.isEmpty() ? List.of() : Pager.counts(request.access(), query.selection(), parents);
    }

    /** A page of the rows whose reference {@code inverse} points at {@code parent}. */
    protected final Page<T> pageUnder(
            Context context, @Nullable String inverse, BsonValue parent, PageRequest<F, O> page) {
        Request request = context.request();
        Access access = request.access();
        PageQuery query = request.parse(type, new Source.Connection(inverse), arguments(page), Limit.NONE, false);
        List<BsonValue> parents = List.of(parent);
        Window window = Pager.pages(access, query, true, parents).get(0);
        List<ReadableRow> masked = Masks.apply(access, type, null, window.rows());
        List<Edges.Edge<T>> edges = IntStream.range(0, masked.size())
                .mapToObj(i -> new Edges.Edge<>(
                        Cursor.encode(type, query.order(), window.rows().get(i).document()),
                        rows.decode(masked.get(i).document())))
                .toList();
        return new Page<>(
                new PageRows<>(edges),
                query.last() != null
                        ? window.moreThanLast()
                        : Pager.outside(access, query, false, parents).get(0),
                query.first() != null
                        ? window.moreThanFirst()
                        : Pager.outside(access, query, true, parents).get(0),
                edges.isEmpty() ? null : edges.get(0).cursor(),
                edges.isEmpty() ? null : edges.get(edges.size() - 1).cursor());
    }

    private Map<String, @Nullable Object> arguments(PageRequest<F, O> page) {
        Map<String, @Nullable Object> arguments = new HashMap<>();
        arguments.put("first", page.first());
        arguments.put("last", page.last());
        arguments.put("after", page.after());
        arguments.put("before", page.before());
        arguments.put("filter", filters.writeNullable(page.filter()));
        arguments.put("orderBy", orders.writeNullable(page.orderBy()));
        return arguments;
    }
}
