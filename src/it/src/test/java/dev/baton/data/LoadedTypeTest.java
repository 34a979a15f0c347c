package dev.baton.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.Customs;
import example.depot.Rows;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class LoadedTypeTest {
    private final App app;
    private final List<Object> calls;

    LoadedTypeTest(Database database) {
        app = Rows.declarations(database);
        calls = app.bean(Customs.class).calls;
        calls.clear();
    }

    @Test
    void referencesAreLoadedInOneCallAndMissingOrHiddenRowsAreNull() {
        assertThat(app.as("op", "{ declarations { nodes { tariff { name author { name } } } } }")
                        .data())
                .isEqualTo(
                        "{'declarations':{'nodes':[{'tariff':{'name':'fruit','author':{'name':'Op'}}},{'tariff':null},{'tariff':{'name':'fruit','author':{'name':'Op'}}},{'tariff':{'name':'steel','author':null}},{'tariff':null}]}}");
        assertThat(calls).containsExactly(Set.of(1L, 2L, 3L, 9L));
    }

    @Test
    void nodeAppliesItsRowAndFieldRulesAndLeadsToItsConnections() {
        String query =
                "query($ids: [ID!]!) { nodes(ids: $ids) { ... on Tariff { name margin declarations { totalCount } } } }";
        List<String> ids = List.of(App.id("Tariff", 2), App.id("Tariff", 1));
        assertThat(app.send(app.token("{'sub': 'op', 'roles': ['auditor']}"), query, "ids", ids)
                        .data())
                .isEqualTo(
                        "{'nodes':[{'name':'fuel','margin':0.25,'declarations':{'totalCount':1}},{'name':'fruit','margin':0.5,'declarations':{'totalCount':2}}]}");
        Answer plain = app.as("op", query, "ids", ids);
        assertThat(plain.partialData())
                .isEqualTo("{'nodes':[null,{'name':'fruit','margin':null,'declarations':{'totalCount':2}}]}");
        assertThat(plain.problems()).singleElement().asString().contains("PERMISSION_DENIED");
    }

    @Test
    void withoutItsScopeOrATokenNoJavaIsCalled() {
        for (String field : List.of(
                "node(id: \"" + App.id("Tariff", 1) + "\") { id }",
                "tariffs { totalCount }",
                "declarations(first: 1) { nodes { tariff { id } } }")) {
            assertThat(app.send(app.token("{'sub': 'op', 'scope': 'voyages'}"), "{ " + field + " }")
                            .problems())
                    .singleElement()
                    .asString()
                    .contains("PERMISSION_DENIED", "'tariffs'");
            assertThat(app.send(null, "{ " + field + " }").problems())
                    .singleElement()
                    .asString()
                    .contains("UNAUTHENTICATED");
        }
        assertThat(calls).isEmpty();
    }

    @Test
    void aCustomConnectionLosesItsHiddenRowsAndPagesOnPastThem() {
        String query =
                "query($after: String) { tariffs(first: 2, after: $after) { edges { cursor node { name } } nodes { name } pageInfo { hasNextPage endCursor } } }";
        assertThat(app.as("op", query).data())
                .isEqualTo(
                        "{'tariffs':{'edges':[{'cursor':'fruit','node':{'name':'fruit'}}],'nodes':[{'name':'fruit'}],'pageInfo':{'hasNextPage':true,'endCursor':'fuel'}}}");
        assertThat(app.as("op", query, "after", "fuel").list("tariffs.nodes[*].name"))
                .containsExactly("steel");
    }

    @Test
    void aCustomConnectionHasTheUsualPageSizeAndLimit() {
        assertThat(app.as("op", "{ tariffs(prefix: \"s\") { nodes { name } } }").list("tariffs.nodes[*].name"))
                .containsExactly("steel");
        assertThat(app.as("op", "{ tariffs(first: 101) { totalCount } }").problems())
                .singleElement()
                .asString()
                .contains("from 0 to 100");
        assertThat(calls)
                .containsExactly(new example.depot.generated.QueryTariffs.Arguments("s", 20, null, null, null));
    }

    @Test
    void aStoredRowInACustomConnectionIsReadAsTheCaller() {
        assertThat(app.as("op", "{ urgent { totalCount edges { cursor node { title } } } }")
                        .data())
                .isEqualTo("{'urgent':{'totalCount':1,'edges':[{'cursor':'c1','node':{'title':'Green apples'}}]}}");
    }
}
