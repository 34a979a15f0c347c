package dev.baton.federation;

import static dev.baton.federation.Voyages.byId;
import static dev.baton.federation.Voyages.entities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class RemoteEntitiesTest {
    private static final String SHIP = App.id("Ship", 7);

    private final Database database;
    private final App app;

    RemoteEntitiesTest(Database database) {
        this.database = database;
        this.app = Voyages.start(database);
    }

    @Test
    void aReferenceShowsItsKeyAndCostsNoCommand() {
        Answer answer = app.as(
                "ann",
                "{ node(id: \"" + App.id("Voyage", "a")
                        + "\") { ... on Voyage { ship { id } port { number } pilot { id } } } }");
        assertThat(answer.data())
                .isEqualTo(
                        "{'node':{'ship':{'id':'%s'},'port':{'number':2},'pilot':{'id':'%s'}}}",
                        SHIP, App.id("Pilot", "pat"));
        assertThat(answer.commands()).hasSize(1);
    }

    @Test
    void connectionsAndLookupsKeepTheRulesOfTheirRows() {
        String query = entities("""
                ... on Ship { voyages { totalCount nodes { master } } voyage(number: 1) { master } }
                ... on Port { voyages { totalCount } }
                """);
        List<Object> given = List.of(byId("Ship", 7), byId("Ship", 99), Map.of("__typename", "Port", "number", 1));
        assertThat(app.as("bob", query, "given", given).data())
                .isEqualTo("{'_entities':[{'voyages':{'totalCount':1,'nodes':[{'master':'bob'}]},'voyage':null},"
                        + "{'voyages':{'totalCount':0,'nodes':[]},'voyage':null},{'voyages':{'totalCount':1}}]}");
        assertThat(app.as("ann", query, "given", given).value("_entities[0].voyage.master"))
                .isEqualTo("ann");
    }

    @Test
    void theConnectionsOfManyEntitiesAreReadTogether() {
        List<Object> ships =
                IntStream.range(0, 300).<Object>mapToObj(i -> byId("Ship", i)).toList();
        Answer answer =
                app.as("bob", entities("... on Ship { voyages { totalCount nodes { number } } }"), "given", ships);
        assertThat(answer.list("_entities[*].voyages.nodes[*].number")).containsExactly(2, 1, 1);
        if (database == Database.REAL) {
            assertThat(answer.commands()).hasSize(2);
        }
    }

    @Test
    void aRuleCanAskAboutTheRowsOfTheSameEntity() {
        String crew = app.token("{'sub': 'ann', 'roles': ['crew']}");
        assertThat(app.send(crew, "{ voyages { nodes { master } } }").list("voyages.nodes[*].master"))
                .containsExactly("ann", "bob", "cy");
        assertThat(app.send(
                                crew,
                                entities("... on Voyage { master }"),
                                "given",
                                List.of(byId("Voyage", "b"), byId("Voyage", "c")))
                        .data())
                .isEqualTo("{'_entities':[{'master':'bob'},null]}");
    }

    @Test
    void whatIsAddedToAnEntityNeedsATokenUnlessItIsPublic() {
        String query =
                "{ node(id: \"" + SHIP + "\") { id ... on Ship { idle seasoned papers voyages { totalCount } } } }";
        Answer anonymous = app.as(null, query);
        assertThat(anonymous.partialData())
                .isEqualTo("{'node':{'id':'%s','idle':false,'seasoned':null,'papers':null,'voyages':null}}", SHIP);
        assertThat(anonymous.problems()).hasSize(3).allMatch(problem -> problem.startsWith("UNAUTHENTICATED"));
        assertThat(app.as("ann", query).value("node.seasoned")).isEqualTo(true);
    }

    @Test
    void nodeAnswersWithTypeAndIdAndReadsNothing() {
        Answer answer = app.as(
                null,
                "query($ids: [ID!]!) { nodes(ids: $ids) { __typename id } }",
                "ids",
                List.of(App.id("Pilot", "p").replace("=", ""), App.id("Ship", "seven"), App.id("Port", 1)));
        assertThat(answer.partialData())
                .isEqualTo("{'nodes':[{'__typename':'Pilot','id':'%s'},null,null]}", App.id("Pilot", "p"));
        assertThat(answer.problems()).hasSize(2).allMatch(problem -> problem.startsWith("BAD_REQUEST"));
        assertThat(answer.commands()).isEmpty();
    }

    @Test
    void filtersTakeTheEntitysKey() {
        assertThat(app.as(
                                "bob",
                                "query($ship: ID) { voyages(filter: {or: [{shipId: {eq: $ship}}, {portId: {eq: 1}}]}) { nodes { master } } }",
                                "ship",
                                SHIP)
                        .list("voyages.nodes[*].master"))
                .containsExactly("bob", "cy");
    }

    @Test
    void aWriteStoresTheRawKeyAndChecksItsForm() {
        String input = "shipId: '%s', number: 5, master: 'ann', portId: '%s'";
        assertThat(app.mutate("ann", "sail", input.formatted(App.id("Ship", 70), "4"), "voyage { port { number } }")
                        .data())
                .isEqualTo("{'sail':{'voyage':{'port':{'number':4}}}}");
        assertThat(app.rows("voyages", BsonDocument.parse("{shipId: {$numberLong: '70'}, portId: 4, number: 5}")))
                .hasSize(1);
        assertThat(app.mutate("ann", "sail", input.formatted(App.id("Pilot", 70), "4"), "__typename")
                        .problem())
                .endsWith("Ship is invalid: expected an ID of type Ship, but got one of type \"Pilot\"");
        assertThat(app.mutate("ann", "sail", input.formatted(SHIP, "four"), "__typename")
                        .problem())
                .endsWith("Port is invalid: expected a key of Port, which is a whole number, but got \"four\"");
    }
}
