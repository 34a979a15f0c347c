package dev.baton.bench.dgs;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsData;
import com.netflix.graphql.dgs.InputArgument;
import dev.baton.bench.common.Cursor;
import dev.baton.bench.common.Pages;
import graphql.schema.DataFetchingEnvironment;
import org.springframework.data.domain.Sort;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

/** Plain DGS: a find for each post. Whoever may read a post may read its comments. */
@DgsComponent
public class CommentsByFind {
    private final MongoTemplate mongo;

    CommentsByFind(MongoTemplate mongo) {
        this.mongo = mongo;
    }

    @DgsData(parentType = "Post")
    public Page<Rows.Comment> comments(@InputArgument int first, DataFetchingEnvironment field) {
        Rows.Post post = Fetchers.source(field);
        Query query = Query.query(Criteria.where("postId").is(post.id()))
                .with(Sort.by("createdAt", "_id"))
                .limit(Pages.limit(first));
        return Page.of(mongo.find(query, Rows.Comment.class), first, Cursor.COMMENTS);
    }
}
