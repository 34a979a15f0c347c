package dev.baton.bench.dgs;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsData;
import com.netflix.graphql.dgs.DgsDataLoader;
import com.netflix.graphql.dgs.InputArgument;
import dev.baton.bench.common.Cursor;
import dev.baton.bench.common.Pages;
import graphql.schema.DataFetchingEnvironment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.bson.types.ObjectId;
import org.dataloader.MappedBatchLoader;
import org.springframework.data.mongodb.core.MongoTemplate;

/** Tuned DGS: one aggregate for all posts. Whoever may read a post may read its comments. */
@DgsComponent
public class CommentsByUnion {
    private static final String LOADER = "comments";

    public record Key(ObjectId post, int limit) {}

    @DgsData(parentType = "Post")
    public CompletableFuture<Page<Rows.Comment>> comments(@InputArgument int first, DataFetchingEnvironment field) {
        Rows.Post post = Fetchers.source(field);
        return Fetchers.<Key, List<Rows.Comment>>loader(field, LOADER)
                .load(new Key(post.id(), Pages.limit(first)))
                .thenApply(rows -> Page.of(rows, first, Cursor.COMMENTS));
    }

    @DgsDataLoader(name = LOADER, maxBatchSize = Pages.MOST_PARENTS)
    public static class Loader implements MappedBatchLoader<Key, List<Rows.Comment>> {
        private final MongoTemplate mongo;

        Loader(MongoTemplate mongo) {
            this.mongo = mongo;
        }

        @Override
        public CompletionStage<Map<Key, List<Rows.Comment>>> load(Set<Key> keys) {
            Map<Key, List<Rows.Comment>> pages = new HashMap<>();
            keys.forEach(key -> pages.put(key, new ArrayList<>()));
            keys.stream()
                    .collect(Collectors.groupingBy(Key::limit, Collectors.mapping(Key::post, Collectors.toList())))
                    .forEach((limit, posts) -> mongo.getCollection("comments")
                            .aggregate(Pages.commentsOf(posts, limit))
                            .batchSize(posts.size() * limit + 1)
                            .map(row -> mongo.getConverter().read(Rows.Comment.class, row))
                            .forEach(comment -> Objects.requireNonNull(pages.get(new Key(comment.postId(), limit)))
                                    .add(comment)));
            return CompletableFuture.completedFuture(pages);
        }
    }
}
