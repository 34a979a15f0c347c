package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.StockFixture;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** Non-null references and payload fields whose row a rule hides. */
@OnBothDatabases
class NonNullHiddenTest extends StockFixture {
    private static final String WHY = " is non-null, but its row is missing or you may not read it.";
    private static final String GIFT =
            "(id: '" + App.id("Shelf", 101) + "', keeperId: '" + App.id("Operator", "boss") + "')";

    NonNullHiddenTest(Database database) {
        super(database);
    }

    @Test
    void aHiddenRowAndAMissingOneBothNullTheNearestNullableParent() {
        app.insert(
                "picks",
                row(1, "pickerId: 'op', articleId: {$oid: '%024x'}".formatted(1)),
                row(2, "pickerId: 'op', articleId: {$oid: '%024x'}".formatted(4)),
                row(3, "pickerId: 'op', articleId: {$oid: '%024x'}".formatted(99)));
        Answer answer = app.as("op", "{ picks { nodes { article { sku } } } }");
        assertThat(answer.partialData()).isEqualTo("{'picks':{'nodes':[{'article':{'sku':'a'}},null,null]}}");
        assertThat(answer.problems())
                .containsExactlyInAnyOrder(
                        "NOT_FOUND at picks.nodes.1.article: Pick.article" + WHY,
                        "NOT_FOUND at picks.nodes.2.article: Pick.article" + WHY);
    }

    @Test
    void anEdgeNullsItsPayloadAndTheWriteStands() {
        Answer answer = send("giveShelf" + GIFT + " { shelfEdge { cursor } }");
        assertThat(answer.partialData()).isEqualTo("{'giveShelf':null}");
        assertThat(answer.problem()).isEqualTo("NOT_FOUND at giveShelf.shelfEdge: ShelfGiven.shelfEdge" + WHY);
        assertThat(app.rows("shelves", BsonDocument.parse("{keeperId: 'boss'}")))
                .hasSize(2);
    }

    @Test
    void aMutationThatReturnsTheRowItselfNullsTheData() {
        Answer answer = send("passShelf" + GIFT + " { code }");
        assertThat(answer.partialData()).isEqualTo("null");
        assertThat(answer.problem()).isEqualTo("NOT_FOUND at passShelf: Mutation.passShelf" + WHY);
    }
}
