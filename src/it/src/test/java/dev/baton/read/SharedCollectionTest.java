package dev.baton.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.Rows;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** Interfaces and unions. */
@OnBothDatabases
class SharedCollectionTest {
    private final App app;

    SharedCollectionTest(Database database) {
        app = Rows.app(database);
    }

    @Test
    void aConnectionHoldsEachMemberUnderItsOwnRule() {
        app.as("op", "{ __typename }");
        Answer answer = app.as(
                "op",
                "{ vehicles(orderBy: NAME_ASC) { nodes { __typename name ... on Truck { plate } ... on Barge { draught } } } }");
        assertThat(answer.data())
                .isEqualTo(
                        "{'vehicles':{'nodes':[{'__typename':'Truck','name':'big','plate':'A'},{'__typename':'Barge','name':'flat','draught':1},{'__typename':'Truck','name':'small','plate':'B'}]}}");
        assertThat(answer.commandNames()).containsExactly("find vehicles");
        assertThat(app.as(
                                "op",
                                "{ haulers(filter: {name: {ne: \"big\"}}) { totalCount } trucks { totalCount } crews(first: 1) { nodes { vehicles { totalCount } } } }")
                        .data())
                .isEqualTo(
                        "{'haulers':{'totalCount':2},'trucks':{'totalCount':2},'crews':{'nodes':[{'vehicles':{'totalCount':2}}]}}");
    }

    @Test
    void aCursorContinuesPastARowOfAnyMember() {
        List<Object> cursors = app.as("op", "{ vehicles(orderBy: NAME_ASC) { edges { cursor } } }")
                .list("vehicles.edges[*].cursor");
        assertThat(app.as("op", "{ vehicles(orderBy: NAME_ASC, after: \"" + cursors.get(1) + "\") { nodes { name } } }")
                        .list("vehicles.nodes[*].name"))
                .containsExactly("small");
    }

    @Test
    void aMemberWhoseScopeIsMissingIsLeftOut() {
        String dry = app.token("{'sub': 'op', 'scope': ''}");
        assertThat(app.send(
                                dry,
                                "{ vehicles { totalCount nodes { name } } node(id: " + Rows.id("Tour", 2)
                                        + ") { ... on Tour { vehicle { name } } } }")
                        .data())
                .isEqualTo(
                        "{'vehicles':{'totalCount':2,'nodes':[{'name':'big'},{'name':'small'}]},'node':{'vehicle':null}}");
        assertThat(app.send(dry, "{ vehicle(id: " + Rows.id("Barge", 3) + ") { name } }")
                        .problem())
                .contains("needs the scope 'water'");
        assertThat(app.as(null, "{ vehicles { totalCount } }").problem()).startsWith("UNAUTHENTICATED");
    }

    @Test
    void aReferenceLeadsToAnyMemberThatItsTypeAllows() {
        assertThat(app.as(
                                "op",
                                "{ tours(orderBy: ID_ASC, first: 3) { nodes { vehicle { id } truck { name } spares { __typename } untrucked } } }")
                        .data())
                .isEqualTo(
                        "{'tours':{'nodes':["
                                + "{'vehicle':{'id':'" + App.id("Truck", 1)
                                + "'},'truck':{'name':'big'},'spares':[{'__typename':'Barge'},{'__typename':'Truck'},{'__typename':'Truck'}],'untrucked':false},"
                                + "{'vehicle':{'id':'" + App.id("Barge", 3)
                                + "'},'truck':null,'spares':null,'untrucked':false},{'vehicle':null,'truck':{'name':'small'},'spares':null,'untrucked':true}]}}");
        assertThat(app.as("op", "{ trucks { nodes { tours { totalCount } } } }")
                        .list("trucks.nodes[*].tours.totalCount"))
                .containsExactly(1, 0);
    }

    @Test
    void noIdOfOneTypeReachesARowOfItsSibling() {
        String wrong = Rows.id("Truck", 3);
        String right = Rows.id("Barge", 3);
        assertThat(app.as(
                                "op",
                                "{ a: node(id: " + wrong + ") { id } b: vehicle(id: " + wrong
                                        + ") { id } c: nodes(ids: [" + Rows.id("Barge", 5) + wrong + right
                                        + "]) { __typename } truck(plate: \"C\") { id } d: vehicle(id: " + right
                                        + ") { name } }")
                        .data())
                .isEqualTo(
                        "{'a':null,'b':null,'c':[null,null,{'__typename':'Barge'}],'truck':null,'d':{'name':'flat'}}");
        assertThat(app.as(
                                "op",
                                "{ a: tours(filter: {vehicleId: {eq: " + wrong
                                        + "}}) { totalCount } b: tours(filter: {vehicleId: {in: [" + right
                                        + Rows.id("Truck", 1) + "]}}) { totalCount } }")
                        .data())
                .isEqualTo("{'a':{'totalCount':0},'b':{'totalCount':2}}");
        Map<String, ?> before = app.snapshot();
        for (String write : List.of(
                "updateTruck(id: %s, name: \"x\") { id }",
                "deleteTruck(id: %s)",
                "createTour(input: {vehicleId: %s}) { id }",
                "createTour(input: {truckId: %s}) { id }",
                "createTour(input: {spareIds: [%s]}) { id }")) {
            assertThat(app.as("op", "mutation { " + write.formatted(wrong) + " }")
                            .problem())
                    .as(write)
                    .startsWith("NOT_FOUND");
        }
        assertThat(app.snapshot()).isEqualTo(before);
        assertThat(app.as("op", "{ node(id: " + Rows.id("Vehicle", 1) + ") { id } }")
                        .problem())
                .startsWith("BAD_REQUEST");
        assertThat(app.mutate("op", "createTour", "vehicleId: " + right, "vehicle { name }")
                        .value("createTour.vehicle.name"))
                .isEqualTo("flat");
    }

    @Test
    void aNewRowGetsItsDiscriminatorAndIsUniqueOnlyAmongItsOwnType() {
        Answer made = app.mutate(
                "op",
                "createTruck",
                "name: 'cab', plate: 'C'",
                "vehicle { __typename } vehicleEdge(orderBy: NAME_ASC) { cursor }");
        assertThat(made.value("createTruck.vehicle.__typename")).isEqualTo("Truck");
        assertThat(app.rows("vehicles", BsonDocument.parse("{name: 'cab', kind: 'truck'}")))
                .hasSize(1);
        assertThat(app.as(
                                "op",
                                "{ vehicles(orderBy: NAME_ASC, after: \"" + made.value("createTruck.vehicleEdge.cursor")
                                        + "\") { nodes { name } } }")
                        .list("vehicles.nodes[*].name"))
                .containsExactly("flat", "small");
        assertThat(app.mutate("op", "createTruck", "plate: 'A'", "vehicle { id }")
                        .problem())
                .contains("is already taken");
    }

    @Test
    void aDeleteTreatsEachTypeAsItsOwnReferenceSays() {
        app.collection("tours").updateMany(new BsonDocument(), BsonDocument.parse("{$unset: {truckId: 1}}"));
        String delete = "mutation { deleteCrew(id: " + Rows.id("Crew", 1) + ") }";
        assertThat(app.as("op", delete).problem())
                .as("its truck is a tour's spare")
                .startsWith("FAILED_PRECONDITION");
        app.collection("tours").updateMany(new BsonDocument(), BsonDocument.parse("{$unset: {spareIds: 1}}"));
        app.as("op", delete).data();
        assertThat(app.rows("vehicles", BsonDocument.parse("{_id: {$in: [1, 3, 6]}}")))
                .map(row -> row.getString("name").getValue() + " " + row.containsKey("crewId"))
                .containsExactly("flat false", "odd true");
        assertThat(app.rows("tours", BsonDocument.parse("{_id: 1}")).get(0)).doesNotContainKey("vehicleId");
    }

    @Test
    void javaSeesOnlyItsTypesRowsEvenAsTheSystem() {
        assertThat(app.as("op", "{ flagship { name } }").data())
                .as("the last truck is hidden")
                .isEqualTo("{'flagship':null}");
        app.collection("vehicles").deleteOne(BsonDocument.parse("{_id: 5}"));
        assertThat(app.as("op", "{ flagship { name } }").value("flagship.name")).isEqualTo("small");
    }
}
