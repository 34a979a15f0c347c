package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.RackFixture;
import org.junit.jupiter.api.Test;

/** An ID in an input that cannot be read is an error of its field. */
@OnBothDatabases
class MalformedIdsTest extends RackFixture {
    MalformedIdsTest(Database database) {
        super(database);
    }

    @Test
    void isReportedBesideTheOtherFields() {
        Answer answer = app.as(
                "op",
                "mutation($id: ID!, $rack: ID) { updatePart(id: $id, rackId: $rack, stock: -1) { id } }",
                "id",
                parts.globalId(given(part(1, "aa")).get(0).id()),
                "rack",
                App.id("Depot", 1));
        assertThat(answer.problems())
                .containsExactly(
                        "BAD_REQUEST at updatePart: Rack is invalid: expected an ID of type Rack, but got one of type \"Depot\"",
                        "BAD_REQUEST at updatePart: Stock must be greater than or equal to 0");
        assertThat(answer.errors().get(0).at("/extensions/key").asString()).isEqualTo("rackId");
    }

    @Test
    void hasItsPlaceInNestedRowsAndLists() {
        Answer answer = app.mutate(
                "op",
                "createRack",
                "code: 'x', parts: [{sku: 'aa'}, {sku: 'bb', spareIds: ['" + App.id("Rack", 1) + "', '?']}]",
                "id");
        assertThat(answer.problems())
                .containsExactly(
                        "BAD_REQUEST at createRack: Code is too short", "BAD_REQUEST at createRack: Parts is invalid");
        assertThat(answer.errors().get(1).at("/extensions/subErrors/0").toString())
                .contains("\"key\":\"spareIds\"", "\"index\":1,\"subErrors\":[{", "which is not base64 of Type:id");
        assertThat(answer.errors()
                        .get(1)
                        .at("/extensions/subErrors/0/subErrors/0/index")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void isKeyedForARowsOwnIdAndInsideAnEmbeddedDocument() {
        assertThat(key("updatePart(id: \"?\", stock: 1) { id }")).isEqualTo("id");
        assertThat(key("deletePart(id: \"?\")")).isEqualTo("id");
        assertThat(key("createLabel(id: \"?\", text: \"t\") { id }")).isEqualTo("id");
        assertThat(key("createInvoice(input: {agentId: \"?\"}) { id }")).isEqualTo("agentId");
        assertThat(key("createDepot(input: {managerId: \"" + App.id("Operator", "op")
                        + "\", permits: [{site: {depotId: \"?\"}}]}) { __typename }"))
                .isEqualTo("permits");
    }

    private String key(String field) {
        Answer answer = app.as("op", "mutation { " + field + " }");
        assertThat(answer.problem()).startsWith("BAD_REQUEST");
        assertThat(answer.http().body()).contains("which is not base64 of Type:id");
        return answer.errors().get(0).at("/extensions/key").asString();
    }
}
