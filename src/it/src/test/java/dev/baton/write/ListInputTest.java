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
import org.junit.jupiter.api.Test;

/** Generated mutations that take a list as their input. */
@OnBothDatabases
class ListInputTest extends StockFixture {
    private final Database database;

    ListInputTest(Database database) {
        super(database);
        this.database = database;
    }

    @Test
    void createsARowForEachItemInOrder() {
        assertThat(send("createArticles(input: [{sku: 'z', units: 5}, {sku: 'c'}]) { count nodes { sku } }")
                        .data())
                .isEqualTo("{'createArticles':{'count':2,'nodes':[{'sku':'z'},{'sku':'c'}]}}");
        assertThat(stock()).contains("z=5", "c=none");
        assertThat(send("createArticles(input: []) { count nodes { sku } }").data())
                .isEqualTo("{'createArticles':{'count':0,'nodes':[]}}");
    }

    @Test
    void reportsEveryBadRowWithItsIndexAndWritesNone() {
        Answer answer = send("createArticles(input: [{sku: 'c', units: -1}, {sku: 'd'}, {sku: 'a'}]) { count }");
        assertThat(answer.errors())
                .extracting(error -> error.at("/extensions/index") + " "
                        + error.get("message").asString())
                .containsExactlyInAnyOrder("0 Units must be greater than or equal to 0", "2 Sku is already taken");
        assertThat(stock()).hasSize(4);
    }

    @Test
    void anImportUpdatesTheRowsThatExistAndCreatesTheRest() {
        assertThat(send("importArticles(input: [{sku: 'a', units: 7}, {sku: 'b'}, {sku: 'c', units: 8}]) { count }")
                        .value("importArticles.count"))
                .isEqualTo(3);
        assertThat(stock()).containsExactly("a=7", "b=2", "c=8", "listed=3", "secret=1");
    }

    @Test
    void anImportCannotChangeAnothersRow() {
        assertThat(refused(() -> send("importArticles(input: [{sku: 'secret', units: 0}]) { count }")))
                .endsWith("Sku is already taken");
        assertThat(refused(() -> send("importArticles(input: [{sku: 'listed', units: 0}]) { count }")))
                .startsWith("PERMISSION_DENIED");
    }

    @Test
    void changesEachRowByItsId() {
        assertThat(send("editArticles(input: [{id: " + article(2) + ", units: 20}, {id: " + article(1)
                                + ", units: null}]) { sku }")
                        .data())
                .isEqualTo("{'editArticles':[{'sku':'b'},{'sku':'a'}]}");
        assertThat(stock()).containsExactly("a=none", "b=20", "listed=3", "secret=1");
    }

    @Test
    void aHiddenRowInAListIsAMissingOne() {
        String edit = "editArticles(input: [{id: " + article(1) + ", units: 0}, {id: %s, units: 0}]) { sku }";
        assertThat(refused(() -> send(edit.formatted(article(4)))))
                .isEqualTo(refused(() -> send(edit.formatted(article(99)))))
                .startsWith("NOT_FOUND");
    }

    @Test
    void aListPastTheLimitIsRefusedBeforeAnythingIsRead() {
        Answer answer = app.as(
                "op",
                "mutation($rows: [NewArticle!]!) { createArticles(input: $rows) { count } }",
                "rows",
                IntStream.range(0, 1001)
                        .mapToObj(i -> Map.of("sku", "s" + i, "shelfCode", "A"))
                        .toList());
        assertThat(answer.problem()).contains("BAD_REQUEST", "at most 1000 rows", "1001");
        assertThat(answer.commandNames()).noneMatch(command -> command.matches(".* (articles|shelves)"));
    }

    @Test
    void aThousandRowsTakeFewCommands() {
        int rows = database == Database.REAL ? 1000 : 100;
        String text = "mutation($rows: [NewArticle!]!) { importArticles(input: $rows) { count } }";
        Object input = IntStream.range(0, rows)
                .mapToObj(i -> Map.of("sku", "s" + i, "units", 7, "shelfCode", "A"))
                .toList();
        for (Answer answer : List.of(
                app.as("op", text, "rows", input),
                app.as("op", text, "rows", input),
                send("countArticles(filter: {units: {eq: 7}}, units: 8) { count }"),
                send("deleteArticles(filter: {units: {eq: 8}}) { count }"))) {
            assertThat(answer.list("*.count")).containsExactly(rows);
            assertThat(answer.commandNames()).hasSizeLessThanOrEqualTo(15);
        }
    }

    @Test
    void aMalformedIdAndARepeatedKeyAreErrorsAtTheirIndexes() {
        Answer malformed = send("editArticles(input: [{id: " + article(1) + ", units: -1}, {id: 'x'}]) { sku }");
        Answer repeated = send("importArticles(input: [{sku: 'c'}, {sku: 'c'}]) { count }");
        assertThat(List.of(malformed, repeated))
                .flatExtracting(Answer::errors)
                .extracting(error -> error.at("/extensions/index") + " "
                        + error.at("/extensions/key").asString())
                .containsExactlyInAnyOrder("0 units", "1 id", "1 sku");
    }

    @Test
    void aRetryCreatesNothingMore() {
        String body =
                App.body("mutation { createArticles(input: [{sku: \"c\"}, {sku: \"d\"}]) { count nodes { id } } }");
        String[] headers = {"Authorization", "Bearer " + app.token("{'sub': 'op'}"), "Idempotency-Key", "k"};
        String first = app.post("/graphql", body, headers).data();
        assertThat(app.post("/graphql", body, headers).data()).isEqualTo(first);
        assertThat(stock()).hasSize(6);
        assertThat(app.post("/graphql", body.replace("\\\"d", "\\\"e"), headers).problem())
                .contains("This Idempotency-Key was used for another");
    }
}
