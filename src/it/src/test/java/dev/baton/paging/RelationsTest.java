package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.Rows;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** Lists of references, and connections through them and through join rows. */
@OnBothDatabases
class RelationsTest {
    private final Database database;
    private final App app;

    RelationsTest(Database database) {
        this.database = database;
        app = Rows.app(database);
    }

    @Test
    void aListKeepsItsOrderAndRepeatsWithNullForWhatIsHiddenOrGone() {
        Answer answer =
                app.as("op", "{ tours(orderBy: ID_ASC) { nodes { stops { name } planners { name } blocked } } }");
        assertThat(answer.data())
                .isEqualTo(
                        "{'tours':{'nodes':[{'stops':[{'name':'Bergen'},{'name':'Oslo'},{'name':'Bergen'}],'planners':[],'blocked':false},"
                                + "{'stops':[null,{'name':'Oslo'},null],'planners':[],'blocked':true},{'stops':[{'name':'Oslo'}],'planners':[],'blocked':false},{'stops':null,'planners':[],'blocked':false}]}}");
        assertThat(answer.commandNames())
                .filteredOn(name -> !name.endsWith("operators"))
                .containsExactly("find tours", "find stops");
    }

    @Test
    void aListInARuleGrants() {
        String query = "{ tours { totalCount } node(id: " + Rows.id("Tour", 3) + ") { __typename } }";
        assertThat(app.as("op", query).data()).isEqualTo("{'tours':{'totalCount':4},'node':null}");
        assertThat(app.as("boss", query).data()).isEqualTo("{'tours':{'totalCount':5},'node':{'__typename':'Tour'}}");
    }

    @Test
    void aListIsFollowedBackByAConnectionAndByACappedList() {
        app.as("op", "{ __typename }");
        Answer answer = app.as(
                "op", "{ stops { nodes { tours(last: 2) { totalCount nodes { name } } firstTours { name } } } }");
        assertThat(answer.list("stops.nodes[*].tours.totalCount")).containsExactly(3, 1, 0);
        assertThat(answer.list("stops.nodes[*].tours.nodes[*].name")).containsExactly("b-road", "coast", "coast");
        assertThat(answer.list("stops.nodes[*].firstTours[*].name")).containsExactly("a-road", "b-road", "coast");
        if (database == Database.REAL) {
            assertThat(answer.commandNames())
                    .containsExactly("find stops", "aggregate tours", "aggregate tours", "aggregate tours");
        }
        String cursor = app.as("op", "{ stops(first: 1) { nodes { tours(first: 1) { pageInfo { endCursor } } } } }")
                .get("stops.nodes[0].tours.pageInfo.endCursor");
        assertThat(app.as("op", "{ stops(first: 1) { nodes { tours(after: \"" + cursor + "\") { nodes { name } } } } }")
                        .list("stops.nodes[0].tours.nodes[*].name"))
                .containsExactly("b-road", "coast");
    }

    @Test
    void aConnectionThroughAListHasEachRowOnce() {
        Answer answer = app.as(
                "op",
                "{ tours(orderBy: ID_ASC) { nodes { calls(orderBy: NAME_DESC) { totalCount nodes { name } } } } }");
        assertThat(answer.list("tours.nodes[*].calls.totalCount")).containsExactly(2, 1, 1, 0);
        assertThat(answer.list("tours.nodes[*].calls.nodes[*].name")).containsExactly("Oslo", "Bergen", "Oslo", "Oslo");
    }

    @Test
    void aConnectionThroughJoinRowsHoldsBothTypesToTheirRules() {
        assertThat(app.as(
                                "op",
                                "{ me { crews(orderBy: NAME_ASC) { totalCount nodes { name } } red: crews(filter: {name: {eq: \"red\"}}) { totalCount } } }")
                        .data())
                .isEqualTo(
                        "{'me':{'crews':{'totalCount':2,'nodes':[{'name':'blue'},{'name':'red'}]},'red':{'totalCount':1}}}");
        Answer answer = app.as(
                "op",
                "{ crews { nodes { members(first: 1) { totalCount pageInfo { hasNextPage } nodes { name } } } } }");
        assertThat(answer.list("crews.nodes[*].members.totalCount")).containsExactly(1, 2, 0);
        assertThat(answer.list("crews.nodes[*].members.pageInfo.hasNextPage")).containsExactly(false, true, false);
        assertThat(answer.list("crews.nodes[*].members.nodes[*].name")).containsExactly("Op", "Boss");
        if (database == Database.REAL) {
            assertThat(answer.commandNames())
                    .containsExactly("find crews", "aggregate seats", "aggregate operators", "aggregate operators");
        }
        assertThat(app.send(app.token("{'sub': 'op', 'scope': ''}"), "{ me { crews { totalCount } } }")
                        .problem())
                .isEqualTo("PERMISSION_DENIED at me.crews: Reading Seat needs the scope 'crew'.");
    }

    @Test
    void aListIsWrittenWholeAndEachItemMustBeReadable() {
        String update = "mutation { updateTour(id: " + Rows.id("Tour", 5) + ", stopIds: [%s]) { stops { name } } }";
        String oslo = Rows.id("Stop", 1) + " ";
        assertThat(app.as("op", update.formatted(oslo + Rows.id("Stop", 4) + oslo))
                        .list("updateTour.stops[*].name"))
                .containsExactly("Oslo", "Alta", "Oslo");
        assertThat(app.as("op", update.formatted(oslo + Rows.id("Stop", 3))).problem())
                .startsWith("NOT_FOUND");
        Answer wrongType = app.as("op", update.formatted(oslo + Rows.id("Crew", 1)));
        assertThat(wrongType.problem()).startsWith("BAD_REQUEST");
        assertThat(wrongType.errors().get(0).at("/extensions/subErrors/0").toString())
                .contains("\"key\":\"stopIds\"", "\"index\":1", "expected an ID of type Stop");
        assertThat(app.as("op", update.formatted(oslo.repeat(6))).problem()).contains("has too many items");
    }

    @Test
    void aDeleteTakesItsRowOutOfListsOrIsRestrictedByThem() {
        app.as("op", "mutation { deleteStop(id: " + Rows.id("Stop", 2) + ") }").data();
        assertThat(app.rows("tours", BsonDocument.parse("{_id: 1}")).get(0).get("stopIds"))
                .isEqualTo(BsonArray.parse("[1]"));
        assertThat(app.as("op", "mutation { deleteCrew(id: " + Rows.id("Crew", 2) + ") }")
                        .problem())
                .startsWith("FAILED_PRECONDITION");
    }

    @Test
    void listsCountTowardsTheLimitOnRows() {
        Answer deep =
                app.as("op", "{ tours(first: 100) { nodes { planners { crews(first: 100) { nodes { name } } } } } }");
        assertThat(deep.problem()).contains("at most 50000 possible rows");
        app.insert("tours", "{_id: 9, name: '0', private: false, stopIds: [" + "99,".repeat(50_000) + "99]}");
        assertThat(app.as("op", "{ tours(first: 1) { nodes { stops { name } } } }")
                        .problem())
                .contains("its lists of references hold more");
    }
}
