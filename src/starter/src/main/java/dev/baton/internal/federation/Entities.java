package dev.baton.internal.federation;

import com.netflix.graphql.dgs.DgsFederationResolver;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.graphql.fetch.ListLoader;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.request.Request;
import dev.baton.model.Action;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.TypeResolver;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** {@code _entities}. A stored row is loaded as {@code node} loads one: in batches, under its scopes and rules. */
public final class Entities implements DgsFederationResolver {
    private final Model model;
    private final Errors errors;
    private final TeamEntities teams;

    public Entities(Model model, Errors errors, TeamEntities teams) {
        this.model = model;
        this.errors = errors;
        this.teams = teams;
    }

    @Override
    public DataFetcher<Object> entitiesFetcher() {
        return environment -> {
            List<?> given = Objects.requireNonNull(environment.getArgument("representations"));
            return ListLoader.load(
                    environment,
                    errors,
                    given.size(),
                    i -> load(
                            environment,
                            Representation.of(model, environment, given.get(i), "representations[" + i + "]")));
        };
    }

    @Override
    public TypeResolver typeResolver() {
        return teams.typeResolver();
    }

    private CompletableFuture<?> load(DataFetchingEnvironment environment, Representation given) {
        Request request = Request.of(environment);
        if (teams.serves(given.typeName())) {
            request.access().requireToken();
            return teams.load(environment, given.fields());
        }
        ObjectType type = given.type();
        request.access().requireScopes(type, Action.READ);
        BsonDocument key = given.key(type);
        BsonDocument external = given.external(type);
        return find(request, type, key).thenApply(row -> row == null ? null : row.withExternal(external));
    }

    /** Of another service's entity only the key is known, and each of its fields checks the caller. */
    private static CompletableFuture<@Nullable ReadableRow> find(Request request, ObjectType type, BsonDocument key) {
        // To MongoDB, null would match every row that lacks the field.
        if (key.containsValue(BsonNull.VALUE)) {
            return CompletableFuture.completedFuture(null);
        }
        if (type.remote() != null) {
            return request.remote(type, key.get("_id", BsonNull.VALUE));
        }
        BsonValue id = key.get("_id");
        return id != null && key.size() == 1 ? request.row(type, id) : request.lookup(type, key);
    }
}
