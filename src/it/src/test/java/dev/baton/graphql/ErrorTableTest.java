package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Updates;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.JsonNode;

@OnBothDatabases
class ErrorTableTest {
    private final App app;

    ErrorTableTest(Database database) {
        app = App.demo(database);
    }

    @Test
    void withoutATokenOnlyPublicFieldsAnswer() {
        Answer answer = app.as(null, "{ announcements { totalCount } viewer { id } users { totalCount } }");
        assertThat(answer.partialData()).isEqualTo("{'announcements':{'totalCount':1},'viewer':null,'users':null}");
        assertThat(answer.problems())
                .containsExactly(
                        "UNAUTHENTICATED at viewer: Sign in: this needs a bearer token.",
                        "UNAUTHENTICATED at users: Sign in: this needs a bearer token.");
        String node = "query($id: ID!) { node(id: $id) { id } }";
        assertThat(app.as(null, node, "id", Demo.WELCOME_POST).problem()).startsWith("UNAUTHENTICATED at node");
        assertThat(app.as(null, node, "id", Demo.id("Announcement", 1)).value("node"))
                .isNotNull();
    }

    @Test
    void aScopeIsDemandedOnEveryPathToItsType() {
        String query = """
                query($post: ID!, $channel: ID!) {
                  posts { totalCount }
                  node(id: $post) { id }
                  nodes(ids: [$post]) { id }
                  viewer { posts { totalCount } }
                  channel: node(id: $channel) { ... on Channel { post(id: $post) { id } } }
                }""";
        Answer answer = app.send(
                app.token("{'sub': 'ada', 'scope': 'workspaces:read'}"),
                query,
                "post",
                Demo.WELCOME_POST,
                "channel",
                Demo.GENERAL);
        assertThat(answer.problems())
                .containsExactlyInAnyOrderElementsOf(Stream.of(
                                "posts", "node", "nodes.0", "viewer.posts", "channel.post")
                        .map(path -> "PERMISSION_DENIED at " + path + ": Reading Post needs the scope 'posts:read'.")
                        .toList());
        assertThat(app.send(
                                app.token("{'sub': 'ada', 'scope': 'posts:read'}"),
                                "{ posts(first: 1) { nodes { title channel { id } } } }")
                        .problem())
                .isEqualTo(
                        "PERMISSION_DENIED at posts.nodes.0.channel: Reading Channel needs the scope 'workspaces:read'.");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aBadRowIsMaskedLoggedAndDoesNotCostThePage(CapturedOutput log) {
        app.collection("posts").updateOne(Demo.row("Post", 9), Updates.set("title", 12345));
        Answer answer = app.as("ada", "{ posts(first: 2) { nodes { title } } }");
        assertThat(answer.partialData())
                .isEqualTo("{'posts':{'nodes':[null,{'title':'Dome shutter sticks in frost'}]}}");
        assertThat(answer.problem()).isEqualTo("INTERNAL at posts.nodes.0.title: Something went wrong");
        JsonNode extensions = answer.errors().get(0).get("extensions");
        assertThat(extensions.get("key").asString()).isEqualTo("unknown_error");
        assertThat(log.getOut())
                .contains(extensions.get("id").asString())
                .contains("Post.title", Demo.raw("Post", 9).getValue().toString());
    }

    @Test
    void readsNumbersAndMissingListsAsOtherProgramsWriteThem() {
        app.collection("posts")
                .updateOne(
                        Demo.row("Post", 9),
                        Updates.combine(
                                Updates.set("priority", 7.0), Updates.set("version", 3L), Updates.unset("tags")));
        assertThat(app.as("ada", "{ posts(first: 1) { nodes { priority version tags createdAt links { label } } } }")
                        .data())
                .isEqualTo(
                        "{'posts':{'nodes':[{'priority':7,'version':3,'tags':[],'createdAt':'2026-01-13T09:00:00.000Z','links':[{'label':'Sky chart'}]}]}}");
    }

    @Test
    void showsNoneOfBatonsDirectivesAndNoFederationFields() {
        Answer answer = app.as(null, "{ __schema { directives { name } queryType { fields { name } } } }");
        assertThat(answer.list("__schema.directives[*].name"))
                .doesNotContain("connection", "collection", "allow", "filter");
        assertThat(answer.list("__schema.queryType.fields[*].name"))
                .contains("node", "nodes")
                .doesNotContain("_service", "_entities");
        assertThat(app.as(null, graphql.introspection.IntrospectionQuery.INTROSPECTION_QUERY)
                        .errors())
                .isEmpty();
    }
}
