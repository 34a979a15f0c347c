package dev.baton.access;

import static dev.baton.access.Evaluations.find;
import static dev.baton.access.Evaluations.is;
import static dev.baton.access.Evaluations.pick;
import static dev.baton.access.Evaluations.same;
import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.model.Action;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import dev.baton.workspaces.WorkspacesApplication;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For random memberships and callers, both forms of each bundled rule agree with a plain statement of it. */
@OnBothDatabases
class MembershipPropertyTest {
    private static final List<String> USERS = List.of("u0", "u1", "u2");

    private final App app;
    private final Map<String, List<BsonDocument>> rows = new HashMap<>();
    private String me;

    MembershipPropertyTest(Database database) {
        app = App.empty(WorkspacesApplication.class, database);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void bothFormsOfEachRuleAgreeWithAPlainStatement(long seed) {
        populate(new Random(seed));
        int granted = 0;
        for (String user : USERS) {
            me = user;
            Caller caller = Caller.of(Map.of("sub", user));
            for (Map.Entry<String, Predicate<BsonDocument>> rule : statements().entrySet()) {
                String[] name = rule.getKey().split(" ", 2);
                granted += Evaluations.agree(
                        app,
                        caller,
                        name[1],
                        type -> type.stored().rule(Action.valueOf(name[0])),
                        rule.getValue(),
                        rule.getKey() + " for " + user);
            }
            assertNestedPagesAgree(user);
        }
        assertThat(granted).isPositive();
    }

    /** Under a known parent, the parent's terms are decided apart from the filter. */
    private void assertNestedPagesAgree(String user) {
        Answer answer = app.as(user, """
                { workspaces { nodes { channels { nodes { posts(first: 30) { totalCount nodes { id comments { totalCount } } } } } } } }""");
        List<BsonDocument> posts =
                rows.get("posts").stream().filter(this::readsPost).toList();
        String path = "workspaces.nodes[*].channels.nodes[*].posts";
        assertThat(answer.list(path + ".nodes[*].id"))
                .containsExactlyInAnyOrderElementsOf(posts.stream()
                        .map(post -> App.id("Post", post.getObjectId("_id").getValue()))
                        .toList());
        assertThat(answer.list(path + ".totalCount").stream()
                        .mapToInt(count -> (int) count)
                        .sum())
                .isEqualTo(posts.size());
        assertThat(answer.list(path + ".nodes[*].comments.totalCount").stream()
                        .mapToLong(count -> (int) count)
                        .sum())
                .isEqualTo(
                        rows.get("comments").stream().filter(this::readsComment).count());
    }

    private Map<String, Predicate<BsonDocument>> statements() {
        return Map.ofEntries(
                Map.entry("READ Workspace", this::inWorkspace),
                Map.entry("UPDATE Workspace", this::administers),
                Map.entry("DELETE Workspace", row -> is(row, "ownerId", me)),
                Map.entry("READ WorkspaceMember", row -> inWorkspace(workspaceOf(row))),
                Map.entry("DELETE WorkspaceMember", row -> is(row, "userId", me) || administers(workspaceOf(row))),
                Map.entry("READ Channel", this::seesChannel),
                Map.entry("READ ChannelMember", row -> seesChannel(channelOf(row))),
                Map.entry(
                        "CREATE ChannelMember",
                        row -> administers(workspaceOf(channelOf(row)))
                                || (is(row, "userId", me)
                                        && is(channelOf(row), "type", "OPEN")
                                        && inWorkspace(workspaceOf(channelOf(row))))),
                Map.entry("READ Post", this::readsPost),
                Map.entry(
                        "DELETE Post",
                        row -> (is(row, "authorId", me) && inChannel(channelOf(row)))
                                || administers(workspaceOf(channelOf(row)))),
                Map.entry("READ Comment", this::readsComment),
                Map.entry(
                        "READ Notification",
                        row -> is(row, "recipientId", me)
                                && readsComment(find(rows.get("comments"), row.get("commentId")))),
                Map.entry("UPDATE User", row -> is(row, "_id", me)));
    }

    private Stream<BsonDocument> memberships(String collection, String field, BsonDocument of) {
        return rows.get(collection).stream()
                .filter(row -> same(row.get(field), of.get("_id")) && is(row, "userId", me));
    }

    private boolean inWorkspace(BsonDocument workspace) {
        return workspace != null
                && (is(workspace, "ownerId", me)
                        || memberships("workspaceMembers", "workspaceId", workspace)
                                .findAny()
                                .isPresent());
    }

    private boolean administers(BsonDocument workspace) {
        return workspace != null
                && (is(workspace, "ownerId", me)
                        || memberships("workspaceMembers", "workspaceId", workspace)
                                .anyMatch(row -> is(row, "role", "ADMIN")));
    }

    private boolean inChannel(BsonDocument channel) {
        return inWorkspace(workspaceOf(channel))
                && memberships("channelMembers", "channelId", channel).findAny().isPresent();
    }

    private boolean seesChannel(BsonDocument channel) {
        return administers(workspaceOf(channel))
                || inChannel(channel)
                || (inWorkspace(workspaceOf(channel)) && is(channel, "type", "OPEN"));
    }

    private boolean readsPost(BsonDocument post) {
        return inChannel(channelOf(post)) && (is(post, "status", "PUBLISHED") || is(post, "authorId", me));
    }

    private boolean readsComment(BsonDocument comment) {
        return comment != null && readsPost(find(rows.get("posts"), comment.get("postId")));
    }

    private BsonDocument workspaceOf(BsonDocument row) {
        return row == null ? null : find(rows.get("workspaces"), row.get("workspaceId"));
    }

    private BsonDocument channelOf(BsonDocument row) {
        return row == null ? null : find(rows.get("channels"), row.get("channelId"));
    }

    private void populate(Random random) {
        add("users", 3, (row, i) -> row.put("_id", new BsonString(USERS.get(i))));
        add("workspaces", 4, (row, i) -> refer(random, row, "ownerId", "users"));
        add("channels", 8, (row, i) -> {
            refer(random, row, "workspaceId", "workspaces");
            row.append("name", new BsonString("c" + i))
                    .append("type", new BsonString(pick(random, List.of("OPEN", "PRIVATE"))));
        });
        join(random, "workspaceMembers", "workspaceId", "workspaces");
        join(random, "channelMembers", "channelId", "channels");
        add("posts", 25, (row, i) -> {
            refer(random, row, "channelId", "channels");
            refer(random, row, "authorId", "users");
            row.put("status", new BsonString(pick(random, List.of("DRAFT", "PUBLISHED", "PUBLISHED", "ARCHIVED"))));
        });
        add("comments", 20, (row, i) -> refer(random, row, "postId", "posts"));
        add("notifications", 15, (row, i) -> {
            refer(random, row, "commentId", "comments");
            refer(random, row, "recipientId", "users");
        });
    }

    private void add(String collection, int count, ObjIntConsumer<BsonDocument> fill) {
        List<BsonDocument> made = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            made.add(new BsonDocument("_id", new BsonObjectId()));
            fill.accept(made.get(i), i);
        }
        rows.put(collection, made);
        app.collection(collection).insertMany(made);
    }

    private void join(Random random, String collection, String field, String parents) {
        List<Integer> pairs = IntStream.range(0, rows.get(parents).size() * 3)
                .filter(pair -> pair == 0 || random.nextBoolean())
                .boxed()
                .toList();
        add(
                collection,
                pairs.size(),
                (row, i) -> row.append(
                                field, rows.get(parents).get(pairs.get(i) / 3).get("_id"))
                        .append("userId", new BsonString(USERS.get(pairs.get(i) % 3)))
                        .append("role", new BsonString(pick(random, List.of("ADMIN", "MEMBER", "MEMBER")))));
    }

    /** Now and then a reference is missing, null or dangling. */
    private void refer(Random random, BsonDocument row, String field, String collection) {
        int luck = random.nextInt(20);
        if (luck > 0) {
            row.put(
                    field,
                    luck == 1
                            ? BsonNull.VALUE
                            : luck == 2
                                    ? new BsonObjectId()
                                    : pick(random, rows.get(collection)).get("_id"));
        }
    }
}
