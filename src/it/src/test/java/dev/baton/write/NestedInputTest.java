package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.WriteFixture;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The validation of embedded documents and nested rows. */
@OnBothDatabases
class NestedInputTest extends WriteFixture {
    NestedInputTest(Database database) {
        super(database);
    }

    @Test
    void anEmbeddedDocumentThatIsNewNeedsItsRequiredFields() {
        Answer answer = app.mutate("op", "updateDepot", "id: " + depot(2) + ", address: {street: 'Kaia'}", "code");
        assertThat(answer.errors()
                        .get(0)
                        .at("/extensions/subErrors/0/fullMessages/0")
                        .asString())
                .isEqualTo("City is required");
        app.mutate("op", "updateDepot", "id: " + depot(2) + ", address: {city: 'Bergen', street: null}", "code")
                .data();
        assertThat(stored(2).get("address")).isEqualTo(BsonDocument.parse("{city_name: 'Bergen'}"));
    }

    @Test
    void reportsFaultsToAnyDepth() {
        Answer answer = app.mutate(
                "op",
                "createDepot",
                "managerId: '" + OP + "', outgoing: [{}, {tags: ['ok', 'too long', null]}]",
                "depot { id }");
        JsonNode tags = answer.errors().get(0).at("/extensions/subErrors/0");
        assertThat(tags.get("key").asString() + tags.get("index")).isEqualTo("tags1");
        assertThat(tags.get("subErrors").values().stream()
                        .map(error -> error.get("index") + " "
                                + error.at("/messages/0").asString()))
                .containsExactly("1 is too long", "2 is required");
    }

    @Test
    void aReferenceInsideAnEmbeddedListMustExist() {
        assertThat(refused(() -> app.mutate(
                        "op",
                        "createCrate",
                        "fromId: " + depot(1) + ", shares: [{withId: '" + App.id("Operator", "nobody") + "'}]",
                        "from { id }")))
                .isEqualTo("NOT_FOUND at createCrate: There is no Operator with the ID given as 'shares.withId'.");
    }
}
