package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.StockFixture;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated mutations with {@code many: true}. */
@OnBothDatabases
class MatchingWritesTest extends StockFixture {
    MatchingWritesTest(Database database) {
        super(database);
    }

    @Test
    void aFilterChangesAndCountsOnlyTheRowsThatTheCallerSees() {
        assertThat(send("countArticles(filter: {units: {lte: 2}}, units: 9) { count nodes { sku units } }")
                        .data())
                .isEqualTo("{'countArticles':{'count':2,'nodes':[{'sku':'a','units':9},{'sku':'b','units':9}]}}");
        assertThat(stock()).containsExactly("a=9", "b=9", "listed=3", "secret=1");
    }

    @Test
    void aRowMustMatchBothTheFilterAndTheIds() {
        String ids = article(1) + ", " + article(1) + ", " + article(4) + ", " + article(3);
        assertThat(send("deleteArticles(filter: {units: {lte: 2}}, ids: [" + ids + "]) { count deletedIds }")
                        .data())
                .isEqualTo("{'deleteArticles':{'count':1,'deletedIds':[" + article(1) + "]}}");
        assertThat(stock()).containsExactly("b=2", "listed=3", "secret=1");
    }

    @Test
    void aHiddenRowAMissingOneAndNoIdsAllMatchNothing() {
        for (String ids : List.of(article(4), article(99), "")) {
            assertThat(send("deleteArticles(ids: [" + ids + "]) { count deletedIds }")
                            .data())
                    .isEqualTo("{'deleteArticles':{'count':0,'deletedIds':[]}}");
        }
        assertThat(stock()).hasSize(4);
    }

    @Test
    void aCountSaysNothingAboutAGuardedField() {
        for (String filter : List.of("{cost: {eq: 5}}", "{not: {cost: {eq: 5}}}")) {
            assertThat(send("countArticles(filter: " + filter + ", units: 0) { count }")
                            .value("countArticles.count"))
                    .isEqualTo(0);
        }
    }

    @Test
    void oneReadableRowThatFailsTheRuleRefusesAll() {
        assertThat(refused(() -> send("countArticles(filter: {units: {gte: 2}}, units: 0) { count }")))
                .startsWith("PERMISSION_DENIED at countArticles");
        assertThat(refused(() -> send("deleteArticles(filter: {units: {gte: 2}}) { count }")))
                .startsWith("PERMISSION_DENIED at deleteArticles");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ids: null",
                "filter: {}",
                "filter: {sku: {}}",
                "filter: {sku: null}",
                "filter: {and: [{}]}",
                "filter: {or: [{sku: {eq: 'a'}}, {}]}",
                "filter: {not: {or: []}}"
            })
    void argumentsThatLeaveNoConditionAreRefused(String arguments) {
        assertThat(refused(() -> send("deleteArticles(" + arguments + ") { count }")))
                .isEqualTo("BAD_REQUEST at deleteArticles: Expected a condition that says which rows to write,"
                        + " but the arguments leave none.");
    }

    @Test
    void anIdOfAnotherTypeIsNamedByItsPlace() {
        assertThat(refused(() -> send("deleteArticles(ids: [" + article(1) + ", " + depot(1) + "]) { count }")))
                .startsWith("BAD_REQUEST")
                .contains("ids[1]");
    }

    @Test
    void anInvalidValueIsReportedOnceAndWithNoIndex() {
        Answer answer = send("countArticles(filter: {units: {lte: 2}}, units: -1) { count }");
        assertThat(answer.problem()).endsWith("Units must be greater than or equal to 0");
        assertThat(answer.errors().get(0).at("/extensions/index").isNull()).isTrue();
    }

    @Test
    void onlyReadableRowsCountTowardsTheLimit() {
        app.insert(
                "articles",
                IntStream.range(10, 1011)
                        .mapToObj(i -> row(i, "sku: 's" + i + "', units: 7, ownerId: 'boss'"))
                        .toArray(String[]::new));
        String delete = "mutation { deleteArticles(filter: {units: {eq: 7}}) { count } }";
        assertThat(app.as("op", delete).value("deleteArticles.count")).isEqualTo(0);
        Answer answer = app.as("boss", delete);
        assertThat(answer.problem()).contains("BAD_REQUEST", "at most 1000 rows to write, but more match");
        assertThat(answer.commandNames()).doesNotContain("delete articles");
    }

    @Test
    void theRowsOfAPayloadCostAsManyAsCouldMatch() {
        String selection = " { nodes { owner { appraised(first: 100) { nodes { id } } } } }";
        assertThat(refused(() -> send("countArticles(filter: {units: {eq: 1}}, units: 0)" + selection)))
                .contains("at most 50000 possible rows");
        assertThat(send("countArticles(ids: [" + article(1) + "], units: 0)" + selection)
                        .list("countArticles.nodes"))
                .hasSize(1);
    }

    @Test
    void aPayloadOfOnesOwnNamesItsFieldsAndReachesTheViewerAndTheRoot() {
        assertThat(send("moveArticles(input: {ids: [" + article(2) + "], shelfCode: 'A', clientMutationId: 'x'}) {"
                                + " moved articles { shelf { code } } viewer { id } clientMutationId"
                                + " query { articles { totalCount } node(id: " + article(4) + ") { id } } }")
                        .data())
                .isEqualTo("{'moveArticles':{'moved':1,'articles':[{'shelf':{'code':'A'}}],'viewer':{'id':'" + OP
                        + "'},'clientMutationId':'x','query':{'articles':{'totalCount':3},'node':null}}}");
    }

    @Test
    void aRetryAnswersAsBeforeAndLeavesNewMatchesAlone() {
        String body = App.body("mutation { deleteArticles(filter: {units: {eq: 2}}) { count deletedIds } }");
        String[] headers = {"Authorization", "Bearer " + app.token("{'sub': 'op'}"), "Idempotency-Key", "k"};
        String first = app.post("/graphql", body, headers).data();
        app.insert("articles", row(5, "sku: 'c', units: 2, ownerId: 'op'"));
        assertThat(app.post("/graphql", body, headers).data()).isEqualTo(first).contains(article(2));
        assertThat(stock()).containsExactly("a=1", "c=2", "listed=3", "secret=1");
    }
}
