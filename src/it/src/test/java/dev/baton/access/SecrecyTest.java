package dev.baton.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ben is in the workspace but not in the budget channel; Dev is outside the workspace. */
@OnBothDatabases
class SecrecyTest {
    private static final String EVERY_ROUTE = """
            query($post: ID!, $channel: ID!, $comment: ID!, $ada: ID!, $cursor: String) {
              posts { totalCount nodes { title } }
              filtered: posts(filter: {channelId: {eq: $channel}}) { totalCount }
              searched: posts(filter: {title: {startsWith: "Grant"}}) { totalCount pageInfo { hasNextPage } }
              negated: posts(filter: {not: {title: {contains: "Grant"}}}) { totalCount }
              after: posts(orderBy: PRIORITY_DESC, after: $cursor, first: 1) { pageInfo { hasPreviousPage } nodes { title } }
              before: posts(orderBy: PRIORITY_DESC, before: $cursor, last: 1) { pageInfo { hasNextPage hasPreviousPage } }
              node(id: $post) { id }
              nodes(ids: [$post, $comment]) { id }
              channel: node(id: $channel) { ... on Channel { post(id: $post) { id } posts { totalCount nodes { id } } } }
              ada: node(id: $ada) { ... on User { posts { totalCount } notifications { totalCount nodes { comment { post { id } } } } } }
              workspaces { nodes { channels { totalCount nodes { posts { totalCount } } } channel(name: "budget") { posts { totalCount } } } }
              viewer { notifications { totalCount nodes { comment { post { title } } } } }
            }""";

    private final App app;

    SecrecyTest(Database database) {
        app = App.demo(database);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ben", "dev", "admin"})
    void aHiddenPostCannotBeToldFromAMissingOneByAnyRoute(String user) {
        app.collection("workspaceMembers")
                .insertOne(BsonDocument.parse("{userId: 'admin', role: 'ADMIN'}")
                        .append("workspaceId", Demo.raw("Workspace", 1)));
        app.collection("notifications")
                .insertOne(new BsonDocument("recipientId", new BsonString(user))
                        .append("commentId", Demo.raw("Comment", 4)));
        String cursor = app.as("ada", "{ posts(orderBy: PRIORITY_DESC, first: 1) { pageInfo { endCursor } } }")
                .get("posts.pageInfo.endCursor");
        Object[] variables = {
            "post",
            Demo.BUDGET_POST,
            "channel",
            Demo.BUDGET,
            "comment",
            Demo.id("Comment", 4),
            "ada",
            App.id("User", "ada"),
            "cursor",
            cursor
        };
        String whileHidden = app.as(user, EVERY_ROUTE, variables).data();
        String forAMember = app.as("cleo", EVERY_ROUTE, variables).data();

        app.collection("posts").deleteOne(Demo.row("Post", 4));
        app.collection("comments").deleteOne(Demo.row("Comment", 4));

        assertThat(app.as(user, EVERY_ROUTE, variables).data()).isEqualTo(whileHidden);
        assertThat(app.as("cleo", EVERY_ROUTE, variables).data()).isNotEqualTo(forAMember);
    }

    @Test
    void aDraftIsItsAuthorsAlone() {
        String query = "query($id: ID!) { node(id: $id) { id } }";
        assertThat(app.as("ben", query, "id", Demo.BENS_DRAFT).value("node")).isNotNull();
        assertThat(app.as("ada", query, "id", Demo.BENS_DRAFT).value("node")).isNull();
    }

    @Test
    void aRevokedMembershipCountsAtOnce() {
        assertThat(app.as("ben", "{ posts { totalCount } }").value("posts.totalCount"))
                .isEqualTo(4);
        app.collection("workspaceMembers").deleteOne(Demo.row("WorkspaceMember", 2));
        assertThat(app.as("ben", "{ posts { totalCount } }").value("posts.totalCount"))
                .isEqualTo(0);
    }

    @Test
    void aGuardedFieldIsRefusedRowByRow() {
        String query = "{ users(first: 2) { nodes { name email } } }";
        Answer answer = app.as("ben", query);
        assertThat(answer.partialData())
                .isEqualTo(
                        "{'users':{'nodes':[{'name':'Ada','email':null},{'name':'Ben','email':'ben@example.com'}]}}");
        assertThat(answer.problem())
                .isEqualTo("PERMISSION_DENIED at users.nodes.0.email: You may not read User.email.");
        assertThat(app.send(app.token("{'sub': 'ben', 'roles': ['admin']}"), query)
                        .list("users.nodes[*].email"))
                .containsExactly("ada@example.com", "ben@example.com");
    }

    @Test
    void aFilterOnAGuardedFieldMatchesOnlyWhereItIsReadable() {
        Map<String, List<String>> expected = Map.of(
                "{email: {startsWith: \"ada\"}}", List.of(),
                "{email: {contains: \"@\"}}", List.of("Ben"),
                "{not: {email: {startsWith: \"ada\"}}}", List.of("Ben"),
                "{not: {not: {email: {isNull: false}}}}", List.of("Ben"),
                "{not: {or: [{email: {eq: \"x\"}}, {name: {eq: \"x\"}}]}}", List.of("Ben"),
                "{or: [{email: {eq: \"ada@example.com\"}}, {name: {eq: \"Cleo\"}}]}", List.of("Cleo"));
        expected.forEach(
                (filter, names) -> assertThat(app.as("ben", "{ users(filter: " + filter + ") { nodes { name } } }")
                                .list("users.nodes[*].name"))
                        .as(filter)
                        .isEqualTo(names));
    }
}
