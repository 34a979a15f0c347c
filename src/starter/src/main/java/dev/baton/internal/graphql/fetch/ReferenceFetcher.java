package dev.baton.internal.graphql.fetch;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.id.RawIds;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.request.Request;
import dev.baton.model.Action;
import dev.baton.value.UnreadableValueException;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** The row that a reference points at, or the rows of a list of references, in its order. */
public record ReferenceFetcher(Field field, boolean payload)
        implements DataFetcher<CompletableFuture<@Nullable Object>> {
    @Override
    public CompletableFuture<@Nullable Object> get(DataFetchingEnvironment environment) {
        CompletableFuture<@Nullable Object> rows = find(environment);
        if (!field.shape().required()) {
            return rows;
        }
        ReadableRow source = RowFetcher.source(environment);
        Model model = Request.of(environment).access().model();
        if (model.mayHide(model.target(field))) {
            return rows.thenApply(found -> checked(found, source.type().name(), field));
        }
        // No rule hides the row, so the data is broken, which belongs in the log.
        return rows.thenApply(found -> Objects.requireNonNull(
                found,
                () -> source.type().name() + "." + field.name() + " is non-null, but refers to no row in "
                        + new BsonDocument("_id", source.id()).toJson()));
    }

    /** The value of a field of rows. A non-null one that has none fails alike for a missing row and a hidden one. */
    public static @Nullable Object checked(@Nullable Object found, String owner, Field field) {
        if (found == null && field.shape().required()) {
            throw new ApiException(
                    ErrorType.NOT_FOUND,
                    owner + "." + field.name() + " is non-null, but its row is missing or you may not read it.");
        }
        return found;
    }

    /** The same as {@link #get}, but null for no row even where the field is non-null. */
    public CompletableFuture<@Nullable Object> find(DataFetchingEnvironment environment) {
        Request request = Request.of(environment);
        ReadableRow source = RowFetcher.source(environment);
        ObjectType target = request.access().model().target(field);
        BsonValue id;
        try {
            id = plain(target, field.shape(), source.document().get(field.path(), BsonNull.VALUE));
        } catch (UnreadableValueException unreadable) {
            throw new IllegalStateException(
                    "Cannot read " + source.type().name() + "." + field.name() + " in "
                            + new BsonDocument("_id", source.id()).toJson(),
                    unreadable);
        }
        if (id.isArray()) {
            request.countListed(id.asArray().size());
        }
        // A payload has one row to show, so it is read as node reads one.
        return payload && !id.isNull() && target.remote() == null
                ? request.single(target, id, Plan.selected(environment).references(target))
                        .thenApply(request::concrete)
                : rows(request, field.shape(), id);
    }

    /** The id, or the list of ids, that a stored value stands for. */
    private BsonValue plain(ObjectType target, Shape shape, BsonValue stored) {
        Shape item = shape.item();
        if (stored.isNull()) {
            return stored;
        }
        if (item != null && stored instanceof BsonArray items) {
            return new BsonArray(
                    items.stream().map(each -> plain(target, item, each)).toList());
        }
        BsonValue id = Encodings.read(field, stored);
        if (item != null || !RawIds.is(target.idKind(), id)) {
            throw new UnreadableValueException(item != null ? "a list" : "an id of kind " + target.idKind(), id);
        }
        return id;
    }

    /** The rows with these ids, as the caller may read them. */
    static CompletableFuture<@Nullable Object> rows(Request request, Shape shape, BsonValue ids) {
        Shape item = shape.item();
        ObjectType type = request.access().model().type(shape.type());
        request.access().requireScopes(type, Action.READ);
        if (ids.isNull()) {
            return CompletableFuture.completedFuture(item != null && shape.required() ? List.of() : null);
        }
        if (item == null && type.remote() != null) {
            return ResultAdapter.stage(request.remote(type, ids));
        }
        return item == null
                ? request.row(type, ids).thenApply(request::concrete)
                : ResultAdapter.stage(ResultAdapter.all(
                        ids.asArray().stream()
                                .map(id -> rows(request, item, id))
                                .toList(),
                        item.required()));
    }
}
