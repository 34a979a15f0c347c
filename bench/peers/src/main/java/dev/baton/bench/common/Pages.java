package dev.baton.bench.common;

import java.util.ArrayList;
import java.util.List;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** The MongoDB queries behind the connections. Each asks for one row more than its page, to learn if there is a next. */
public final class Pages {
    public static final Document NEWEST_FIRST = new Document("createdAt", -1).append("_id", -1);
    public static final Document OLDEST_FIRST = new Document("createdAt", 1).append("_id", 1);

    /** The most parents in one {@link #commentsOf}, as a pipeline holds 1,000 stages. */
    public static final int MOST_PARENTS = 900;

    private static final Document POSTS_BY_CHANNEL =
            new Document("channelId", 1).append("createdAt", 1).append("_id", 1);
    private static final int MOST_MERGED = 200;
    private static final int LARGEST_PAGE = 100;

    private Pages() {}

    public static int limit(int first) {
        if (first < 0 || first > LARGEST_PAGE) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "first must be from 0 to " + LARGEST_PAGE);
        }
        return first + 1;
    }

    /** The posts of these channels that are published or the caller's own, and lie past the cursor. */
    public static Document posts(List<ObjectId> channels, Caller caller, @Nullable String after) {
        Document filter = new Document(
                        "channelId", channels.size() == 1 ? channels.get(0) : new Document("$in", channels))
                .append("$or", List.of(new Document("status", "PUBLISHED"), new Document("authorId", caller.id())));
        if (after != null) {
            // One index range, less the cursor's own row and the ties before it.
            Cursor cursor = Cursor.decode(Cursor.POSTS, after);
            filter.append("createdAt", new Document("$lte", cursor.time()))
                    .append(
                            "$nor",
                            List.of(new Document("createdAt", cursor.time())
                                    .append("_id", new Document("$gte", cursor.id()))));
        }
        return filter;
    }

    /** MongoDB merges at most 200 ranges of an index; past that, walking all posts by time reads less. */
    public static Document postIndex(List<ObjectId> channels) {
        return channels.size() <= MOST_MERGED ? POSTS_BY_CHANNEL : OLDEST_FIRST;
    }

    /** The first comments of each post, in one pipeline. */
    public static List<Document> commentsOf(List<ObjectId> posts, int limit) {
        List<Document> pipeline = new ArrayList<>();
        for (ObjectId post : posts) {
            List<Document> branch = List.of(
                    new Document("$match", new Document("postId", post)),
                    new Document("$sort", OLDEST_FIRST),
                    new Document("$limit", limit));
            if (pipeline.isEmpty()) {
                pipeline.addAll(branch);
            } else {
                pipeline.add(new Document("$unionWith", new Document("coll", "comments").append("pipeline", branch)));
            }
        }
        return pipeline;
    }
}
