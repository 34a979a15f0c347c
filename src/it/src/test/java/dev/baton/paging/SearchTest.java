package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.Rows;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class SearchTest {
    private static final String SEARCH =
            "query($text: String, $after: String) { declarations(first: 2, after: $after, orderBy: TITLE_ASC, filter: {search: $text}) { totalCount nodes { title } pageInfo { endCursor } } }";

    private final Database database;
    private final App app;

    SearchTest(Database database) {
        this.database = database;
        app = Rows.declarations(database);
    }

    @Test
    void pagesAndCountsTheReadableRowsThatHoldAWord() {
        Answer first = app.as("op", SEARCH, "text", "GREEN");
        assertThat(first.list("declarations.nodes[*].title")).containsExactly("A green girder", "Diesel");
        assertThat(first.data()).contains("'totalCount':3");
        assertThat(app.as(
                                "op",
                                SEARCH,
                                "text",
                                "GREEN",
                                "after",
                                first.list("declarations..endCursor").get(0))
                        .list("declarations.nodes[*].title"))
                .containsExactly("Green apples");
    }

    @Test
    void quotesAndMinusSignsAreNoOperators() {
        assertThat(app.as("op", SEARCH, "text", "-diesel \"lost pears\" .*").data())
                .contains("'totalCount':3");
        assertThat(app.as("op", SEARCH, "text", " .* ").data()).contains("'totalCount':0");
    }

    @Test
    void worksUnderEachParentAndBesideOtherConditions() {
        assertThat(app.as(
                                "op",
                                "{ tariffs { nodes { declarations(last: 1, filter: {and: [{search: \"green pears\"}], not: {sealed: {eq: true}}}) { totalCount nodes { title } } } } }")
                        .data())
                .isEqualTo(
                        "{'tariffs':{'nodes':[{'declarations':{'totalCount':2,'nodes':[{'title':'Evergreen pears'}]}},{'declarations':{'totalCount':1,'nodes':[{'title':'A green girder'}]}}]}}");
    }

    @Test
    void aSearchThatMongoDbCouldNotRunIsRefusedByItsPlace() {
        Map.of(
                        "or: [{search: \"a\"}]",
                        "filter.or[0].search",
                        "not: {search: \"a\"}",
                        "filter.not.search",
                        "search: \"a\", and: [{search: \"b\"}]",
                        "a second",
                        "search: \"" + "a".repeat(1001) + "\"",
                        "at most 1000 characters")
                .forEach((filter, cause) -> assertThat(
                                app.as("op", "{ declarations(filter: {" + filter + "}) { totalCount } }")
                                        .problems())
                        .singleElement()
                        .asString()
                        .contains("BAD_REQUEST", cause));
    }

    @Test
    void onlyRealMongoDbHasTheIndexThatKnowsAWordsOtherForms() {
        Answer answer = app.as("op", SEARCH, "text", "apple");
        assertThat(answer.list("declarations.nodes[*]")).hasSize(database == Database.REAL ? 1 : 0);
        assertThat(answer.commands().toString().contains("$text")).isEqualTo(database == Database.REAL);
    }
}
