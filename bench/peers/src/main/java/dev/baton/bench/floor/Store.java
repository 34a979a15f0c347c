package dev.baton.bench.floor;

import com.mongodb.ConnectionString;
import com.mongodb.client.ClientSession;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Updates;
import dev.baton.bench.common.Caller;
import dev.baton.bench.common.GlobalId;
import dev.baton.bench.common.NewPost;
import dev.baton.bench.common.Pages;
import dev.baton.bench.common.Refusal;
import dev.baton.bench.common.Standing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;

/** The floor's reads and writes, under the same rules as Baton's. It keeps no rows or decisions. */
class Store {
    /** A channel, and what the caller is to it. */
    record Seen(Standing standing, @Nullable String name) {
        static final Seen HIDDEN = new Seen(Standing.HIDDEN, null);
    }

    private static final Bson POST =
            Projections.include("channelId", "authorId", "title", "body", "status", "createdAt");
    private static final Bson LISTED_POST = Projections.include("authorId", "title", "createdAt");
    private static final Bson CHANNEL_ID =
            Projections.fields(Projections.include("channelId"), Projections.excludeId());
    private static final Bson NAME = Projections.include("name");

    private final MongoClient client;
    private final MongoCollection<Document> users;
    private final MongoCollection<Document> workspaces;
    private final MongoCollection<Document> workspaceMembers;
    private final MongoCollection<Document> channels;
    private final MongoCollection<Document> channelMembers;
    private final MongoCollection<Document> posts;
    private final MongoCollection<Document> comments;

    Store(MongoClient client, @Value("${spring.mongodb.uri}") String uri) {
        this.client = client;
        MongoDatabase database = client.getDatabase(Objects.requireNonNull(new ConnectionString(uri).getDatabase()));
        users = database.getCollection("users");
        workspaces = database.getCollection("workspaces");
        workspaceMembers = database.getCollection("workspaceMembers");
        channels = database.getCollection("channels");
        channelMembers = database.getCollection("channelMembers");
        posts = database.getCollection("posts");
        comments = database.getCollection("comments");
    }

    Seen channel(@Nullable ClientSession session, Caller caller, ObjectId id) {
        Document channel = find(session, channels, Filters.eq(id)).first();
        if (channel == null) {
            return Seen.HIDDEN;
        }
        ObjectId workspaceId = channel.getObjectId("workspaceId");
        Document workspace = find(session, workspaces, Filters.eq(workspaceId)).first();
        if (workspace == null) {
            return Seen.HIDDEN;
        }
        boolean admin = caller.id().equals(workspace.getString("ownerId"));
        if (!admin) {
            Document member = find(session, workspaceMembers, mine(caller).append("workspaceId", workspaceId))
                    .first();
            if (member == null) {
                return Seen.HIDDEN;
            }
            admin = member.getString("role").equals("ADMIN");
        }
        boolean joined = find(session, channelMembers, mine(caller).append("channelId", id))
                        .projection(CHANNEL_ID)
                        .first()
                != null;
        return new Seen(
                Standing.inWorkspace(joined, channel.getString("type").equals("OPEN"), admin),
                channel.getString("name"));
    }

    @Nullable
    Document post(Caller caller, ObjectId id) {
        caller.demand("posts:read");
        Document post = posts.find(Filters.eq(id)).projection(POST).first();
        return post != null
                        && (post.getString("status").equals("PUBLISHED")
                                || caller.id().equals(post.getString("authorId")))
                        && channel(null, caller, post.getObjectId("channelId")).standing() == Standing.MEMBER
                ? post
                : null;
    }

    /** The channels that the caller has joined, in workspaces that they still own or belong to. */
    List<ObjectId> joinedChannels(Caller caller) {
        Set<ObjectId> joined = ids(channelMembers.find(mine(caller)).projection(CHANNEL_ID), "channelId");
        List<Document> rows = channels.find(Filters.in("_id", joined))
                .projection(Projections.include("workspaceId"))
                .into(new ArrayList<>());
        Set<ObjectId> belongs = ids(workspaceMembers.find(mine(caller)), "workspaceId");
        Set<ObjectId> allowed = ids(
                workspaces.find(Filters.and(
                        Filters.in("_id", ids(rows, "workspaceId")),
                        Filters.or(Filters.eq("ownerId", caller.id()), Filters.in("_id", belongs)))),
                "_id");
        return rows.stream()
                .filter(row -> allowed.contains(row.getObjectId("workspaceId")))
                .map(row -> row.getObjectId("_id"))
                .toList();
    }

    /** Posts of channels that the caller is known to be a member of: a page, and one more if there is one. */
    List<Document> posts(Caller caller, List<ObjectId> joined, int first, @Nullable String after) {
        Document filter = Pages.posts(joined, caller, after);
        return joined.isEmpty()
                ? List.of()
                : posts.find(filter)
                        .projection(LISTED_POST)
                        .sort(Pages.NEWEST_FIRST)
                        .hint(Pages.postIndex(joined))
                        .limit(Pages.limit(first))
                        .into(new ArrayList<>());
    }

    /** The first comments of posts that the caller is known to be able to read, by post. */
    Map<ObjectId, List<Document>> comments(List<Document> parents, int first) {
        if (parents.isEmpty()) {
            return Map.of();
        }
        List<ObjectId> ids =
                parents.stream().map(post -> post.getObjectId("_id")).toList();
        int limit = Pages.limit(first);
        return comments
                .aggregate(Pages.commentsOf(ids, limit))
                .batchSize(ids.size() * limit + 1)
                .into(new ArrayList<>())
                .stream()
                .collect(Collectors.groupingBy(comment -> comment.getObjectId("postId")));
    }

    /** The authors of these rows, by id. */
    Map<String, Document> authors(List<Document> rows) {
        Set<String> ids = rows.stream().map(row -> row.getString("authorId")).collect(Collectors.toSet());
        Map<String, Document> authors = new HashMap<>();
        if (!ids.isEmpty()) {
            users.find(Filters.in("_id", ids))
                    .projection(NAME)
                    .batchSize(ids.size() + 1)
                    .forEach(user -> authors.put(user.getString("_id"), user));
        }
        return authors;
    }

    ObjectId createPost(Caller caller, NewPost input) {
        caller.demand("posts:write");
        ObjectId channel = GlobalId.decode("Channel", input.channelId());
        input.validate();
        Document row = input.row(channel, caller);
        try (ClientSession session = client.startSession()) {
            session.withTransaction(
                    () -> {
                        channel(session, caller, channel).standing().demandMember();
                        lock(session, channels, channel);
                        lock(session, users, caller.id());
                        return posts.insertOne(session, row);
                    },
                    NewPost.TRANSACTION);
        }
        return row.getObjectId("_id");
    }

    /** Writes to a row that the post refers to, so that a concurrent delete of it conflicts. */
    private static void lock(ClientSession session, MongoCollection<Document> rows, Object id) {
        if (rows.updateOne(session, Filters.eq(id), Updates.inc("_batonLock", 1))
                        .getMatchedCount()
                == 0) {
            throw new Refusal(
                    Refusal.Kind.NOT_FOUND,
                    "No such row in " + rows.getNamespace().getCollectionName());
        }
    }

    private static FindIterable<Document> find(
            @Nullable ClientSession session, MongoCollection<Document> rows, Bson filter) {
        return session == null ? rows.find(filter) : rows.find(session, filter);
    }

    private static Document mine(Caller caller) {
        return new Document("userId", caller.id());
    }

    private static Set<ObjectId> ids(Iterable<Document> rows, String field) {
        Set<ObjectId> ids = new HashSet<>();
        rows.forEach(row -> ids.add(row.getObjectId(field)));
        return ids;
    }
}
