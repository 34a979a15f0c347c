package dev.baton.bench.dgs;

import com.netflix.graphql.dgs.DgsDataLoader;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.dataloader.MappedBatchLoader;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

/** Loads a level's authors in one find, on the request's thread. Any signed-in caller may read a user's name. */
@DgsDataLoader(name = UserLoader.NAME)
public class UserLoader implements MappedBatchLoader<String, Rows.User> {
    static final String NAME = "users";

    private final MongoTemplate mongo;

    UserLoader(MongoTemplate mongo) {
        this.mongo = mongo;
    }

    @Override
    public CompletionStage<Map<String, Rows.User>> load(Set<String> ids) {
        Query query = Query.query(Criteria.where("_id").in(ids)).cursorBatchSize(ids.size() + 1);
        return CompletableFuture.completedFuture(
                mongo.find(query, Rows.User.class).stream().collect(Collectors.toMap(Rows.User::id, user -> user)));
    }
}
