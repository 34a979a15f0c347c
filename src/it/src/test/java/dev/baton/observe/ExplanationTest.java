package dev.baton.observe;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class ExplanationTest {
    private final Database database;
    private final App app;

    ExplanationTest(Database database) {
        this.database = database;
        this.app = App.demo(database);
    }

    private static Answer explained(App app, String user, String query) {
        return app.post(
                "/graphql",
                App.body(query),
                "Authorization",
                "Bearer " + app.token("{'sub': '" + user + "'}"),
                "Baton-Explain",
                "true");
    }

    private static <T> List<T> read(Answer answer, String path) {
        return JsonPath.read(answer.http().body(), "$.extensions.baton." + path);
    }

    @Test
    void listsEachCommandThatWasSentWithItsTime() {
        String query = "{ posts(filter: {priority: {eq: 42}}) { nodes { id } } }";
        Answer answer = explained(app, "ada", query);
        assertThat(read(answer, "commands[*].command"))
                .isEqualTo(answer.commands().stream()
                        .map(BsonDocument::getFirstKey)
                        .toList());
        assertThat(ExplanationTest.<Double>read(answer, "commands[*].ms"))
                .isNotEmpty()
                .allMatch(ms -> ms > 0);
        assertThat(read(answer, "commands[?(@.collection == 'posts')].body").toString())
                .contains("\"priority\":{\"$eq\":42}")
                .doesNotContain("lsid");
        assertThat(app.as("ada", query).http().body()).doesNotContain("extensions");
    }

    @Test
    void listsTheCommandsOfALoadThatATeamsCodeWaitsFor() {
        App depots = App.empty(DepotApplication.class, database);
        depots.insert("operators", "{_id: 'op'}", "{_id: 'boss', name: 'Boss'}");
        depots.insert("depots", "{_id: 1, public: true, managerId: 'boss'}");
        assertThat(read(explained(depots, "op", "{ depots { nodes { managerNow } } }"), "commands[*].body")
                        .toString())
                .contains("boss");
    }

    @Test
    void namesTheRuleBehindAGuardedFieldAHiddenRowAndARefusedWrite() {
        Answer field =
                explained(app, "ben", "{ node(id: \"" + App.id("User", "ada") + "\") { ... on User { email } } }");
        assertThat(read(field, "denials"))
                .containsExactly(Map.of(
                        "path",
                        List.of("node", "email"),
                        "reason",
                        "rule",
                        "on",
                        "User.email",
                        "rule",
                        "_id == viewer || hasRole('admin')"));

        Answer row = explained(app, "ada", "{ node(id: \"" + Demo.BENS_DRAFT + "\") { id } }");
        assertThat(row.data()).isEqualTo("{'node':null}");
        assertThat(read(row, "denials[*].rule"))
                .containsExactly("Channel(channelId).viewerIsMember && (status == 'PUBLISHED' || authorId == viewer)");

        Answer write = explained(
                app,
                "ben",
                "mutation { updatePost(input: {id: \"" + Demo.WELCOME_POST
                        + "\", title: \"Mine\"}) { clientMutationId } }");
        assertThat(read(write, "denials[*].rule")).containsExactly("viewerCanEdit");
    }
}
