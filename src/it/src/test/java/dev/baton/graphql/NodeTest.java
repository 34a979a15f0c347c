package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Updates;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class NodeTest {
    private static final String NODE = "query($id: ID!) { node(id: $id) { __typename id } }";

    private final App app;

    NodeTest(Database database) {
        app = App.demo(database);
    }

    @Test
    void refetchesEveryWhitelistedType() {
        for (String type : List.of(
                "Workspace",
                "WorkspaceMember",
                "Channel",
                "ChannelMember",
                "Post",
                "Comment",
                "Notification",
                "Announcement")) {
            String id = Demo.id(type, 1);
            assertThat(app.as("ada", NODE, "id", id).data())
                    .isEqualTo("{'node':{'__typename':'%s','id':'%s'}}", type, id);
        }
    }

    @Test
    void acceptsUnpaddedAndUrlSafeIdsAndAnswersWithTheStandardOne() {
        app.insert("users", "{_id: '>>>???a'}");
        String standard = App.id("User", ">>>???a");
        assertThat(standard).contains("/").contains("+");
        assertThat(app.as("ada", NODE, "id", standard.replace('+', '-').replace('/', '_'))
                        .value("node.id"))
                .isEqualTo(standard);
        assertThat(app.as("ada", NODE, "id", "VXNlcjphZGE").value("node.id")).isEqualTo("VXNlcjphZGE=");
    }

    @Test
    void saysWhatIsWrongWithAnId() {
        assertThat(app.as("ada", NODE, "id", "not an id").problem())
                .isEqualTo(
                        "BAD_REQUEST at node: Argument 'id': expected an ID of a type that implements Node, but got \"not an id\", which is not base64 of Type:id.");
        assertThat(app.as("ada", NODE, "id", App.id("Link", 1)).problem()).endsWith("but got one of type \"Link\".");
        assertThat(app.as("ada", NODE, "id", App.id("Post", "%s {0}")).problem())
                .endsWith("that holds 24 hex digits, but got one that holds \"%s {0}\".");
        assertThat(app.as("ada", "query($id: ID!) { workspace(id: $id) { id } }", "id", Demo.GENERAL)
                        .problem())
                .isEqualTo(
                        "BAD_REQUEST at workspace: Argument 'id': expected an ID of type Workspace, but got one of type \"Channel\".");
    }

    @Test
    void nodesKeepsOrderAndLengthWithOneCommandForEachType() {
        app.as("ada", "{ viewer { id } }");
        String ben = App.id("User", "ben");
        String news = Demo.id("Announcement", 1);
        List<String> ids = List.of(ben, news, App.id("User", "nobody"), "?", ben, App.id("User", "cleo"));
        Answer answer = app.as(
                "ada", "query($ids: [ID!]!) { nodes(ids: $ids) { ... on User { name } __typename } }", "ids", ids);
        assertThat(answer.partialData())
                .isEqualTo("{'nodes':[{'name':'Ben','__typename':'User'},{'__typename':'Announcement'},null,null,"
                        + "{'name':'Ben','__typename':'User'},{'name':'Cleo','__typename':'User'}]}");
        assertThat(answer.problem()).startsWith("BAD_REQUEST at nodes.3: Argument 'ids[3]'");
        assertThat(answer.commandNames()).containsExactly("find users", "find announcements");
    }

    @Test
    void looksUpOnlyWithinTheParent() {
        String query = """
                query($workspace: ID!, $other: ID!, $post: ID!) { workspace(id: $workspace) {
                  byName: channel(name: "general") { id post(id: $post) { id } }
                  byId: channel(id: $other) { id }
                  budget: channel(name: "budget") { post(id: $post) { title } }
                } }""";
        app.insert(
                "workspaceMembers",
                "{workspaceId: {$oid: '" + Demo.raw("Workspace", 2).getValue() + "'}, userId: 'ada', role: 'ADMIN'}");
        assertThat(app.as(
                                "ada",
                                query,
                                "workspace",
                                Demo.OBSERVATORY,
                                "other",
                                Demo.id("Channel", 4),
                                "post",
                                Demo.BUDGET_POST)
                        .data())
                .isEqualTo(
                        "{'workspace':{'byName':{'id':'%s','post':null},'byId':null,'budget':{'post':{'title':'Grant renewal figures'}}}}",
                        Demo.GENERAL);
    }

    @Test
    void aLookupNeedsOneOfItsKeys() {
        assertThat(app.as("ada", "{ workspaces { nodes { channel { id } } } }").problem())
                .isEqualTo(
                        "BAD_REQUEST at workspaces.nodes.0.channel: Expected the argument id, or name, but got none.");
    }

    @Test
    void createsTheViewerOnFirstSightAndLeavesThemAloneAfterwards() {
        String subject = "auth0|" + UUID.randomUUID();
        app.send(app.token("{'sub': '" + subject + "', 'name': 'Eve', 'email': 'eve@example.com'}"), "{ __typename }");
        assertThat(app.collection("users")
                        .find(new BsonDocument("_id", new BsonString(subject)))
                        .first())
                .isEqualTo(BsonDocument.parse("{_id: '" + subject + "', name: 'Eve', email: 'eve@example.com'}"));
        assertThat(app.send(app.token("{'sub': '" + subject + "', 'name': 'Other'}"), "{ viewer { name } }")
                        .value("viewer.name"))
                .isEqualTo("Eve");
    }

    @Test
    void excerptCountsCharacters() {
        app.collection("posts").updateOne(Demo.row("Post", 1), Updates.set("body", " 🔭🔭\n 🔭🔭 "));
        String query =
                "query($id: ID!) { node(id: $id) { ... on Post { a: excerpt b: excerpt(length: 5) c: excerpt(length: 4) d: excerpt(length: 0) } } }";
        assertThat(app.as("ada", query, "id", Demo.WELCOME_POST).<Map<String, String>>get("node"))
                .isEqualTo(Map.of("a", "🔭🔭 🔭🔭", "b", "🔭🔭 🔭🔭", "c", "🔭🔭…", "d", ""));
    }
}
