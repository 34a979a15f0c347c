package dev.baton.federation;

import static dev.baton.federation.Voyages.byId;
import static dev.baton.federation.Voyages.entities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class EntitiesTest {
    private static final String NUMBER = entities("... on Voyage { number master }");

    private final Database database;
    private final App app;

    EntitiesTest(Database database) {
        this.database = database;
        this.app = Voyages.start(database);
    }

    private Answer ask(String user, String query, Object... given) {
        return app.as(user, query, "given", List.of(given));
    }

    private static Map<String, Object> byNumber(int ship, int number) {
        return Map.of("__typename", "Voyage", "ship", Map.of("id", App.id("Ship", ship)), "number", number);
    }

    private static Map<String, Object> byCharter(Object charter) {
        Map<String, Object> given = new HashMap<>(Map.of("__typename", "Voyage"));
        given.put("charter", charter);
        return given;
    }

    @Test
    void keepsOrderAndLengthWithOneCommandForEachType() {
        app.insert("labels", "{_id: 'x', text: 'ex', draft: false}", "{_id: 'y', text: 'why', draft: false}");
        Answer answer = ask(
                "bob",
                entities("... on Voyage { number } ... on Label { text }"),
                byId("Voyage", "c"),
                byId("Label", "y"),
                byId("Voyage", "a"),
                byId("Voyage", "none"),
                byId("Label", "x"),
                byId("Voyage", "b"),
                byId("Voyage", "c"));
        assertThat(answer.data())
                .isEqualTo(
                        "{'_entities':[{'number':1},{'text':'why'},null,null,{'text':'ex'},{'number':2},{'number':1}]}");
        assertThat(answer.commandNames()).containsExactlyInAnyOrder("find voyages", "find labels");
    }

    @Test
    void demandsTheTokenAndScopesThatNodeDoes() {
        app.insert("labels", "{_id: 'x', text: 'ex', draft: false}");
        String query = entities("__typename");
        List<Object> given = List.of(byId("Label", "x"), byId("Voyage", "d"), byCharter("A"));
        Answer anonymous = app.send(null, query, "given", given);
        assertThat(anonymous.partialData()).isEqualTo("{'_entities':[{'__typename':'Label'},null,null]}");
        assertThat(anonymous.problems())
                .containsExactly(
                        "UNAUTHENTICATED at _entities.1: Sign in: this needs a bearer token.",
                        "UNAUTHENTICATED at _entities.2: Sign in: this needs a bearer token.");
        assertThat(app.send(app.token("{'sub': 'ann', 'scope': ''}"), query, "given", given)
                        .problems())
                .containsExactly(
                        "PERMISSION_DENIED at _entities.1: Reading Voyage needs the scope 'voyages'.",
                        "PERMISSION_DENIED at _entities.2: Reading Voyage needs the scope 'voyages'.");
    }

    @Test
    void keepsAFieldsRule() {
        app.insert("labels", "{_id: 'x', text: 'ex', draft: false, note: 'secret'}");
        Answer answer = ask("ann", entities("... on Label { note }"), byId("Label", "x"));
        assertThat(answer.problem()).isEqualTo("PERMISSION_DENIED at _entities.0.note: You may not read Label.note.");
        assertThat(answer.http().body()).doesNotContain("secret");
    }

    @Test
    void findsRowsByFurtherKeysUnderTheSameRules() {
        Answer answer =
                ask("bob", NUMBER, byNumber(7, 2), byNumber(7, 1), byCharter("C"), byCharter("A"), byNumber(7, 3));
        assertThat(answer.data())
                .isEqualTo("{'_entities':[{'number':2,'master':'bob'},null,{'number':1,'master':'bob'},null,null]}");
        if (database == Database.REAL) {
            assertThat(answer.commandNames()).containsExactly("aggregate voyages");
        }
    }

    @Test
    void anIdThatIsStoredAsAnObjectIdIsFoundByItsHex() {
        String hex = "c00000000000000000000001";
        app.insert("voyages", "{_id: 'e', shipId: 7, number: 9, master: 'bob', charter: {$oid: '" + hex + "'}}");
        assertThat(ask("bob", NUMBER, byCharter(hex)).value("_entities[0].number"))
                .isEqualTo(9);
        assertThat(app.as("bob", "{ voyage(charter: \"" + hex + "\") { number } }")
                        .value("voyage.number"))
                .isEqualTo(9);
    }

    @Test
    void aNullKeyFindsNoRowThatLacksTheField() {
        assertThat(ask("bob", NUMBER, byCharter(null)).data()).isEqualTo("{'_entities':[null]}");
    }

    @Test
    void readsRepresentationsThatAreWrittenIntoTheQuery() {
        String query = """
                { _entities(representations: {__typename: "Voyage", ship: {id: "%s"}, number: 2}) { ... on Voyage { master } } }
                """.formatted(App.id("Ship", 7));
        assertThat(app.as("bob", query).data()).isEqualTo("{'_entities':[{'master':'bob'}]}");
    }

    @Test
    void anInterfacesEntityIsFoundByTheTypeInItsId() {
        Answer answer = ask(
                "ann",
                entities("__typename"),
                Map.of("__typename", "Journey", "id", App.id("Voyage", "a")),
                Map.of("__typename", "Journey", "id", App.id("Voyage", "b")),
                Map.of("__typename", "Journey", "id", App.id("Label", "x")));
        assertThat(answer.partialData()).isEqualTo("{'_entities':[{'__typename':'Voyage'},null,null]}");
        assertThat(answer.problem())
                .endsWith("expected an ID of a type that implements Journey, but got one of type \"Label\".");
    }

    @Test
    void aBadRepresentationCostsOnlyItsOwnPlace() {
        Answer answer = ask(
                "ann",
                NUMBER,
                "Voyage",
                Map.of("id", "x"),
                byId("Badge", "x"),
                byId("Pilot", "pat"),
                Map.of("__typename", "Voyage", "number", 1),
                Map.of("__typename", "Voyage", "id", App.id("Label", "a")),
                byCharter(Map.of("$ne", "")),
                Map.of("__typename", "Voyage", "ship", "7", "number", 1),
                Map.of("__typename", "Port", "number", "one"),
                Map.of("__typename", "Ship", "id", App.id("Ship", 7), "holds", List.of("low", "huge")),
                byId("Voyage", "a"));
        assertThat(answer.problems()).allMatch(problem -> problem.startsWith("BAD_REQUEST at _entities."));
        assertThat(answer.problems().stream().map(problem -> problem.replaceFirst(".*'representations", "")))
                .containsExactly(
                        "[0]': expected an object with a __typename, but got \"Voyage\".",
                        "[1]': expected an object with a __typename, but got another object.",
                        "[2].__typename': expected an entity that this subgraph resolves, but got \"Badge\".",
                        "[3].__typename': expected an entity that this subgraph resolves, but got \"Pilot\".",
                        "[4]': expected a key of Voyage (id, or ship and number, or charter), but got none.",
                        "[5].id': expected an ID of type Voyage, but got one of type \"Label\".",
                        "[6].charter': expected a value of type ID, but got another object.",
                        "[7].ship': expected an object, but got \"7\".",
                        "[8].number': expected a value of type Int, but got \"one\".",
                        "[9].holds[1]': expected a value of type Grade, but got \"huge\".");
        assertThat(answer.partialData()).endsWith("null,{'number':1,'master':'ann'}]}");
    }

    @Test
    void countsEachRepresentationAsARowBeforeTheDatabaseIsAsked() {
        String query = entities("... on Ship { voyages(first: 100) { nodes { number } } }");
        Answer over = app.as("ann", query, "given", Collections.nCopies(496, byId("Ship", 7)));
        assertThat(over.problem())
                .isEqualTo("BAD_REQUEST at _entities: Expected a request of at most 50000 possible rows,"
                        + " but it reaches 50096 here. Lower first or last.");
        assertThat(over.commands()).isEmpty();
        assertThat(app.as("ann", query, "given", Collections.nCopies(495, byId("Ship", 7)))
                        .list("_entities"))
                .hasSize(495);
        assertThat(ask("ann", query.replace("100", "101"), byId("Ship", 7)).problem())
                .contains("a number from 0 to 100");
    }

    @Test
    void handsExternalFieldsToCustomOnesForThatPlaceAlone() {
        Map<String, Object> ship = new HashMap<>(byId("Ship", 7));
        ship.putAll(
                Map.of("tonnage", 12, "holds", List.of("low"), "flag", Map.of("since", "2020-01-01T01:00:00+01:00")));
        Map<String, Object> voyage = new HashMap<>(byId("Voyage", "b"));
        voyage.putAll(Map.of("wind", 4, "number", 100));
        assertThat(ask(
                                "bob",
                                entities("... on Ship { papers } ... on Voyage { delay }"),
                                ship,
                                voyage,
                                byId("Voyage", "b"))
                        .data())
                .isEqualTo(
                        "{'_entities':[{'papers':'7 12.0 [low] Flag[since=2020-01-01T00:00:00Z]'},{'delay':8},{'delay':null}]}");
    }

    @Test
    void aRepresentationCannotSupplyWhatARuleReads() {
        Map<String, Object> claimed = new HashMap<>(byId("Voyage", "b"));
        claimed.putAll(Map.of("master", "ann", "wind", 1));
        assertThat(ask("ann", NUMBER, claimed).data()).isEqualTo("{'_entities':[null]}");
    }

    @Test
    void leavesATeamsOwnEntitiesToDgsBehindAToken() {
        String query = entities("... on Tide { height }");
        Object[] tides = {Map.of("__typename", "Tide", "day", "Monday"), Map.of("__typename", "Tide", "day", "")};
        Answer answer = ask("ann", query, tides);
        assertThat(answer.partialData()).isEqualTo("{'_entities':[{'height':6},null]}");
        assertThat(answer.problem()).isEqualTo("NOT_FOUND at _entities.1: No such day.");
        assertThat(ask(null, query, tides[0]).problem()).startsWith("UNAUTHENTICATED at _entities.0");
    }
}
