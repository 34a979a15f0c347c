package dev.baton.internal.graphql.fetch;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.id.StoredForm;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.read.Lookups;
import dev.baton.internal.request.Request;
import dev.baton.model.Action;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** One row by id or by a unique index, at the root or within its parent. */
public final class LookupFetcher implements DataFetcher<CompletableFuture<@Nullable ReadableRow>> {
    private final Model model;
    private final ObjectType target;
    private final Source.Lookup lookup;

    public LookupFetcher(Model model, Field field) {
        this.model = model;
        this.target = model.target(field);
        this.lookup = (Source.Lookup) field.source();
    }

    @Override
    public CompletableFuture<@Nullable ReadableRow> get(DataFetchingEnvironment environment) {
        Request request = Request.of(environment);
        request.access().requireScopes(target, Action.READ);
        BsonDocument key = key(environment.getArguments());
        String inverse = lookup.inverse();
        if (inverse != null) {
            key.put(target.field(inverse).path(), RowFetcher.source(environment).id());
        }
        BsonValue id = key.get("_id");
        ObjectType type = id != null && target.polymorphic()
                ? GlobalId.member(model, target, String.valueOf(environment.<Object>getArgument("id")), "id")
                : target;
        // A load by id is shared with references, so the rest of the key is checked here.
        return (id == null
                        ? request.lookup(target, key)
                        : inverse == null
                                ? request.single(
                                        type, id, Plan.selected(environment).references(type))
                                : request.row(type, id))
                .thenApply(row -> row != null && (id == null || Lookups.has(target, row.document(), key))
                        ? request.concrete(row)
                        : null);
    }

    private BsonDocument key(Map<String, Object> arguments) {
        List<String> given = arguments.keySet().stream()
                .filter(name -> arguments.get(name) != null)
                .toList();
        if (lookup.keys().stream().noneMatch(given::containsAll)) {
            String choices = lookup.keys().stream()
                    .map(names -> String.join(" and ", names))
                    .collect(Collectors.joining(", or "));
            String came = given.isEmpty() ? "none" : "only " + String.join(" and ", given);
            throw new ApiException(
                    ErrorType.BAD_REQUEST, "Expected the argument " + choices + ", but got " + came + ".");
        }
        BsonDocument key = new BsonDocument();
        arguments.forEach((name, value) -> {
            if (value != null) {
                Field field = Objects.requireNonNull(target.findByKey(name));
                key.put(field.path(), StoredForm.of(model, target, field, value, name));
            }
        });
        return key;
    }
}
