package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.ReadFixture;
import org.junit.jupiter.api.Test;

/** Fields that a team's Java serves through the generated interfaces. */
@OnBothDatabases
class CustomFieldsTest extends ReadFixture {
    CustomFieldsTest(Database database) {
        super(database);
    }

    @Test
    void batchedAndAsynchronousCustomFieldsShareTheirCommands() {
        app.as("op", "{ me { id } }");
        Answer answer = app.as("op", "{ depots { nodes { crateCount(plus: 10) managerName shout } } }");
        assertThat(answer.data())
                .isEqualTo(
                        "{'depots':{'nodes':[{'crateCount':12,'managerName':'Boss','shout':'OSL!'},{'crateCount':10,'managerName':'Op','shout':'BIG!'}]}}");
        assertThat(answer.commandNames()).containsOnlyOnce("find crates", "find operators");
    }

    @Test
    void customCodeCannotShowARowThatTheRulesHide() {
        String query =
                "query($open: ID!, $secret: ID!) { everyCrate { name } a: summary(id: $open) { class heaviest { name } all { name } }"
                        + " b: summary(id: $secret) { heaviest { name } all { name } } anything { ... on Depot { code } ... on Label { text } } }";
        assertThat(app.as("op", query, "open", App.id("Depot", 1), "secret", App.id("Depot", 3))
                        .data())
                .isEqualTo(
                        "{'everyCrate':[{'name':'light'},{'name':'heavy'}],'a':{'class':'class','heaviest':{'name':'heavy'},'all':[{'name':'heavy'},{'name':'light'}]},'b':{'heaviest':null,'all':[]},"
                                + "'anything':[{'code':'OSL'},null,{'code':'BIG'},{'text':'hex'},{'text':'colons'},null]}");
    }

    @Test
    void customArgumentsAreTypedAndTheirIdsChecked() {
        assertThat(app.as(null, "{ describe(search: {names: \"one\", next: {class: low}}) }")
                        .value("describe"))
                .isEqualTo("_default [one] low");
        assertThat(app.as("op", "query($id: ID!) { summary(id: $id) { class } }", "id", App.id("Label", 1))
                        .problem())
                .contains("expected an ID of type Depot");
    }

    @Test
    void aTeamsRootFieldsNeedATokenUnlessPublic() {
        Answer answer = app.as(null, "{ clock everyCrate2: summary(id: \"x\") { class } fail }");
        assertThat(answer.problems())
                .containsExactly(
                        "UNAUTHENTICATED at clock: Sign in: this needs a bearer token.",
                        "UNAUTHENTICATED at everyCrate2: Sign in: this needs a bearer token.",
                        "INTERNAL at fail: Something went wrong");
        assertThat(answer.http().body()).doesNotContain("swordfish");
        assertThat(app.as("op", "{ clock }").value("clock")).isEqualTo("noon");
    }

    @Test
    void aCustomFieldMayWaitForALoader() {
        assertThat(app.as("op", "{ depots { nodes { managerNow } } }").list("depots.nodes[*].managerNow"))
                .containsExactly("Boss", "Op");
    }

    @Test
    void policiesRunBeforeAndAfterACustomQueryWithATeamsScalar() {
        assertThat(app.as("op", "{ width(span: \"3..7\") }").value("width")).isEqualTo(4);
        assertThat(app.as("op", "{ width(span: \"3..70\") }").problem())
                .isEqualTo("PERMISSION_DENIED at width: You may not use Query.width.");
        assertThat(app.send(app.token("{'sub': 'op', 'roles': ['guest']}"), "{ width(span: \"3..7\") }")
                        .problem())
                .startsWith("PERMISSION_DENIED");
    }
}
