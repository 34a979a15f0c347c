package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.paging.Cursor;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.workspaces.WorkspacesApplication;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commands sent and documents examined on real MongoDB, with one channel of 100,000 posts and one post of 100,000 comments. */
class CostTest {
    private static final int MANY = 100_000;
    private static final int CHANNELS = 250;
    private static final String CHANNEL_PAGE = """
            query($id: ID!, $order: PostOrder, $after: String) { node(id: $id) { ... on Channel {
              posts(orderBy: $order, after: $after) { nodes { title } pageInfo { hasNextPage hasPreviousPage } } } } }""";
    private static final String FEED = """
            query($order: PostOrder, $after: String) { posts(orderBy: $order, after: $after) { nodes { title } pageInfo { hasNextPage } } }""";

    private static App app;

    private record Cost(Answer answer, long documents, long keys) {}

    /** Channel 0 is the large one. A user called "in-N" has joined the first N, and "small" the next 20 after it. */
    @BeforeAll
    static void fill() {
        app = App.start(WorkspacesApplication.class, Database.REAL);
        List<String> users = List.of("in-20", "in-250", "small", "in-150");
        insert("users", 4, i -> new BsonDocument("_id", new BsonString(users.get(i))));
        insert("workspaces", 1, i -> Demo.row("Workspace", 0));
        insert(
                "workspaceMembers",
                4,
                i -> new BsonDocument("workspaceId", Demo.raw("Workspace", 0))
                        .append("userId", new BsonString(users.get(i))));
        insert(
                "channels",
                CHANNELS,
                i -> Demo.row("Channel", i)
                        .append("workspaceId", Demo.raw("Workspace", 0))
                        .append("name", new BsonString("c%03d".formatted(i)))
                        .append("type", new BsonString("OPEN")));
        BiFunction<String, Integer, BsonDocument> member = (user, channel) ->
                new BsonDocument("userId", new BsonString(user)).append("channelId", Demo.raw("Channel", channel));
        insert("channelMembers", 20, i -> member.apply("in-20", i));
        insert("channelMembers", 150, i -> member.apply("in-150", i));
        insert("channelMembers", 250, i -> member.apply("in-250", i));
        insert("channelMembers", 20, i -> member.apply("small", i + 1));
        insert("posts", MANY + 30 * (CHANNELS - 1), CostTest::post);
        insert(
                "comments",
                MANY + 10 * 100,
                i -> new BsonDocument("postId", Demo.raw("Post", i < MANY ? 0 : 1 + i % 100))
                        .append("authorId", new BsonString(users.get(i % 3)))
                        .append("text", new BsonString("c"))
                        .append("createdAt", new BsonDateTime(i)));
    }

    @AfterAll
    static void stop() {
        if (app != null) {
            app.close();
        }
    }

    private static BsonDocument post(int i) {
        BsonDocument post = Demo.row("Post", i)
                .append("channelId", Demo.raw("Channel", i < MANY ? 0 : 1 + i % (CHANNELS - 1)))
                .append("authorId", new BsonString("in-250"))
                .append("title", new BsonString("t" + i))
                .append("status", new BsonString("PUBLISHED"))
                .append("createdAt", new BsonDateTime(i < MANY ? i : (i * 7919L) % MANY));
        return i % 2 == 0 ? post : post.append("priority", new BsonInt32(i % 3));
    }

    private static void insert(String collection, int count, IntFunction<BsonDocument> row) {
        app.collection(collection)
                .insertMany(IntStream.range(0, count).mapToObj(row).toList());
    }

    private static Cost cost(String user, String query, Object... variables) {
        app.as(user, "{ __typename }");
        BsonDocument before = examined();
        Answer answer = app.as(user, query, variables);
        BsonDocument after = examined();
        assertThat(answer.errors()).isEmpty();
        ToLongFunction<String> rise = name ->
                after.getNumber(name).longValue() - before.getNumber(name).longValue();
        return new Cost(answer, rise.applyAsLong("scannedObjects"), rise.applyAsLong("scanned"));
    }

    private static BsonDocument examined() {
        return app.database()
                .runCommand(new BsonDocument("serverStatus", new BsonInt32(1)), BsonDocument.class)
                .getDocument("metrics")
                .getDocument("queryExecutor");
    }

    /** Every order, from the start and from rows with and without a priority that lie 10,000 and 90,000 deep. */
    private static void everyPage(BiConsumer<String, String> check) {
        ObjectType type = app.bean(GeneratedApi.class).model().type("Post");
        // Twice, so that the second round runs on whatever the first left in the plan cache.
        for (int round = 0; round < 2; round++) {
            for (dev.baton.internal.model.Order order : type.orders()) {
                check.accept(order.name(), null);
                for (int row : List.of(10_200, 10_201, 90_000, 90_001)) {
                    check.accept(order.name(), Cursor.encode(type, order, post(row)));
                }
            }
        }
    }

    @Test
    void aDeepPageCostsWhatTheFirstDoes() {
        everyPage((order, after) -> {
            cost("in-20", CHANNEL_PAGE, "id", Demo.id("Channel", 1), "order", order, "after", after);
            Cost page = cost("in-20", CHANNEL_PAGE, "id", Demo.id("Channel", 0), "order", order, "after", after);
            assertThat(page.answer().list("node.posts.nodes")).hasSize(20);
            assertThat(page.documents())
                    .as("documents of %s after %s", order, after)
                    .isBetween(21L, 60L);
            assertThat(page.keys()).as("keys of %s after %s", order, after).isLessThan(80);
        });
    }

    @ParameterizedTest
    @CsvSource({"in-20, 150", "in-150, 450", "small, 150", "in-250, 650"})
    void theFeedCostsAPageAndTheCallersMemberships(String user, long most) {
        everyPage((order, after) -> {
            Cost page = cost(user, FEED, "order", order, "after", after);
            assertThat(page.documents())
                    .as("documents of %s after %s", order, after)
                    .isLessThan(most);
            assertThat(page.keys()).as("keys of %s after %s", order, after).isLessThan(2 * most);
            // Both memberships, workspaces, channels and the page, whose cursor's ties take one more.
            assertThat(page.answer().commands()).hasSizeBetween(4, after == null ? 4 : 5);
        });
    }

    @Test
    void aParentWithManyChildrenCostsWhatOneWithTenDoes() {
        String query =
                "query($ids: [ID!]!) { nodes(ids: $ids) { ... on Post { comments(first: 5) { nodes { text } } } } }";
        Cost few = cost("in-20", query, "ids", List.of(Demo.id("Post", 1), Demo.id("Post", 2), Demo.id("Post", 3)));
        Cost many = cost("in-20", query, "ids", List.of(Demo.id("Post", 1), Demo.id("Post", 0), Demo.id("Post", 3)));
        assertThat(many.answer().list("nodes[*].comments.nodes[*]")).hasSize(15);
        assertThat(many.documents()).isGreaterThan(15).isLessThanOrEqualTo(few.documents() + 5);
    }

    @Test
    void commandsDependOnTheShapeOfAQueryAndNotOnItsRows() {
        String query = """
                query($n: Int) { workspaces(first: 1) { nodes { channels(first: $n) { totalCount nodes { viewerIsMember
                  posts(first: $n, orderBy: ID_ASC) { totalCount pageInfo { hasNextPage } nodes { viewerCanEdit excerpt author { name }
                    comments(first: $n) { totalCount nodes { post { id } author { name } } } } } } } } } }""";
        Answer few = cost("in-250", query, "n", 2).answer();
        Answer many = cost("in-250", query, "n", 25).answer();
        assertThat(many.list("workspaces.nodes[*].channels.nodes[*].posts.nodes[*]"))
                .hasSize(625);
        assertThat(many.commandNames())
                .hasSameSizeAs(few.commandNames())
                .hasSize(15)
                .noneMatch(name -> name.startsWith("getMore"));
    }

    @Test
    void aPageOfPostsWithAuthorsAndCommentsTakesFourCommands() {
        String query = """
                query($id: ID!) { node(id: $id) { ... on Channel { posts(orderBy: ID_ASC) { nodes { author { name }
                  comments(first: 5) { nodes { text author { name } } } } } } } }""";
        assertThat(cost("in-20", query, "id", Demo.id("Channel", 1)).answer().commandNames())
                .containsExactly("aggregate channels", "find posts", "find comments", "find users");
        // Parents with more children than the capped read holds take one more.
        assertThat(cost("in-20", query, "id", Demo.id("Channel", 0)).answer().commandNames())
                .containsExactly(
                        "aggregate channels", "find posts", "find comments", "aggregate comments", "find users");
    }

    @Test
    void moreParentsThanOnePipelineHoldsAreSplit() {
        String query =
                "{ workspaces(first: 1) { nodes { channels(first: 50) { nodes { posts(first: 25, orderBy: ID_ASC) { nodes { comments(first: 1) { nodes { id } } } } } } } } }";
        Answer answer = cost("in-250", query).answer();
        assertThat(answer.commandNames())
                .filteredOn("aggregate comments"::equals)
                .hasSize(2);
        assertThat(answer.list("workspaces.nodes[*].channels.nodes[*].posts.nodes[*].comments.nodes[*]"))
                .hasSize(25);
    }

    @Test
    void aRuleWithTooManyParentsToListJoinsThem() {
        app.collection("comments").insertOne(Demo.row("Comment", 1).append("postId", Demo.raw("Post", 5)));
        app.collection("notifications")
                .insertOne(new BsonDocument("recipientId", new BsonString("in-20"))
                        .append("commentId", Demo.raw("Comment", 1)));
        Cost cost = cost("in-20", "{ viewer { notifications { totalCount nodes { id } } } }");
        app.collection("comments").deleteOne(Demo.row("Comment", 1));
        assertThat(cost.answer().value("viewer.notifications.totalCount")).isEqualTo(1);
        assertThat(cost.answer().commands().toString()).contains("$lookup");
        assertThat(cost.documents()).isLessThan(1200);
    }

    @Test
    void aRowItsRuleAndItsReferencesTakeOneCommand() {
        Cost cost = cost(
                "in-20",
                "query($id: ID!) { node(id: $id) { ... on Post { title author { name } channel { name } } } }",
                "id",
                Demo.id("Post", 7));
        assertThat(cost.answer().value("node.channel.name")).isEqualTo("c000");
        assertThat(cost.answer().commandNames()).containsExactly("aggregate posts");
        assertThat(cost.documents()).isLessThanOrEqualTo(6);
    }

    @Test
    void aPageFetchesOnlyWhatItsSelectionRulesAndCustomFieldsNeed() {
        String query = "query($id: ID!) { node(id: $id) { ... on Channel { posts { nodes { %s } } } } }";
        Function<String, Set<String>> fetched =
                fields -> cost("in-20", query.formatted(fields), "id", Demo.id("Channel", 1))
                        .answer()
                        .commands()
                        .get(1)
                        .getDocument("projection")
                        .keySet();
        assertThat(fetched.apply("title")).containsExactly("_id", "authorId", "channelId", "status", "title");
        assertThat(fetched.apply("excerpt")).contains("body").doesNotContain("title");
    }
}
