package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.StockFixture;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** References that an input gives by a unique field of the other row. */
@OnBothDatabases
class KeyedReferenceTest extends StockFixture {
    KeyedReferenceTest(Database database) {
        super(database);
    }

    @Test
    void theKeyOfIfExistsMayBeSuchAReference() {
        String pick = "pick(articleSku: 'listed') { pickEdge { node { id } } article { sku } viewer { id } }";
        assertThat(send(pick).data()).isEqualTo(send(pick).data()).contains("'sku':'listed'", OP);
        assertThat(app.rows("picks", new BsonDocument())).hasSize(1);
    }

    @Test
    void aHiddenRowIsAMissingOne() {
        for (String sku : List.of("secret", "none", "$sku")) {
            assertThat(refused(() -> send("pick(articleSku: '" + sku + "') { article { id } }")))
                    .isEqualTo("NOT_FOUND at pick: There is no Article with the sku given as 'articleSku'.");
        }
        assertThat(refused(() -> send("createArticles(input: [{sku: 'c'}, {sku: 'd', shelfCode: 'B'}]) { count }")))
                .endsWith("There is no Shelf with the code given as 'input[1].shelfCode'.");
    }

    @Test
    void anErrorHasTheNameThatTheClientUsed() {
        send("pickOnce(articleSku: 'a') { id }").data();
        assertThat(send("pickOnce(articleSku: 'a') { id }").errors())
                .extracting(error -> error.at("/extensions/key").asString() + " "
                        + error.at("/extensions/messages/0").asString())
                .containsExactly("articleSku is already taken");
    }

    @Test
    void worksInsideAnEmbeddedList() {
        assertThat(send("createShelf(input: {code: 'C', keeperId: '" + OP
                                + "', slots: [{articleSku: 'b'}, {articleSku: 'a'}]}) { slots { article { sku } } }")
                        .list("createShelf.slots[*].article.sku"))
                .containsExactly("b", "a");
    }

    @Test
    void nullClearsTheReferenceAndAbsenceKeepsIt() {
        String edit = "editArticles(input: [{id: " + article(1) + ", %s}]) { shelf { code } }";
        assertThat(send(edit.formatted("shelfCode: 'A'")).data()).contains("'code':'A'");
        assertThat(send(edit.formatted("units: 3")).data()).contains("'code':'A'");
        assertThat(send(edit.formatted("shelfCode: null")).data()).contains("'shelf':null");
    }

    @Test
    void aReferenceIsGivenOneWayOnly() {
        assertThat(refused(() -> send("createArticles(input: [{sku: 'c', shelfCode: 'A', shelfId: '"
                        + App.id("Shelf", 101) + "'}]) { count }")))
                .contains("BAD_REQUEST", "input[0].shelfCode", "given once");
    }

    @Test
    void allKeysAreReadWithOneCommand() {
        app.insert(
                "shelves",
                IntStream.range(0, 30)
                        .mapToObj(i -> "{_id: " + (200 + i) + ", code: 'S" + i + "', keeperId: 'op'}")
                        .toArray(String[]::new));
        Answer answer = app.as(
                "op",
                "mutation($rows: [NewArticle!]!) { createArticles(input: $rows) { nodes { shelf { code } } } }",
                "rows",
                IntStream.range(0, 30)
                        .mapToObj(i -> Map.of("sku", "s" + i, "shelfCode", "S" + i))
                        .toList());
        assertThat(answer.list("createArticles.nodes[*].shelf.code"))
                .isEqualTo(IntStream.range(0, 30).mapToObj(i -> "S" + i).toList());
        assertThat(answer.commands())
                .filteredOn(command -> command.toJson().matches(".*\"S\\d+\".*"))
                .hasSize(1);
    }
}
