package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeferTest {
    private static final String PAGE = """
            query($n: Int, $later: Boolean = true) { posts(first: $n) { nodes { id ...More @defer(label: "more", if: $later) } } }
            fragment More on Post { id ...Replies }
            fragment Replies on Post { author { name email } comments { totalCount } }
            """;

    private static Answer ask(App app, String accept, String query, Object... variables) {
        return app.post(
                "/graphql",
                App.body(query, variables),
                "Accept",
                accept,
                "Authorization",
                "Bearer " + app.token("{'sub': 'ben'}"));
    }

    private static List<String> parts(Answer answer) {
        assertThat(answer.http().headers().firstValue("Content-Type").orElseThrow())
                .startsWith("multipart/mixed");
        assertThat(answer.http().body()).endsWith("\r\n-----\r\n");
        return answer.http()
                .body()
                .lines()
                .filter(line -> line.startsWith("{"))
                .map(line -> line.replace('"', '\''))
                .toList();
    }

    private static List<String> flat(String query, Object... variables) {
        return parts(ask(App.demo(Database.EMBEDDED), "multipart/mixed, application/json", query, variables));
    }

    @Test
    void relayGetsFlatPartsWithAllOfAFragmentUnderTheRules() {
        List<String> parts = flat(PAGE, "n", 1);
        assertThat(parts).hasSize(2);
        assertThat(parts.get(0)).matches("\\{'data':\\{'posts':\\{'nodes':\\[\\{'id':'[^']+'}]}},'hasNext':true}");
        assertThat(parts.get(1))
                .contains(
                        "'path':['posts','nodes',0]",
                        "'label':'more'",
                        "'data':{'id':'",
                        "'email':null",
                        "PERMISSION_DENIED",
                        "'totalCount':")
                .endsWith("'hasNext':false,'extensions':{'is_final':true}}")
                .doesNotContain("_baton");
    }

    @Test
    void aFragmentWithNothingNewStillGetsItsPartAndInnerOnesFollowOuterOnes() {
        assertThat(flat("{ viewer { name ... @defer(label: \"same\") { name } } }")
                        .get(1))
                .contains("'data':{'name':'Ben'}", "'label':'same'");
        List<String> nested = flat("""
                { ... @defer(label: "outer") { viewer { posts { totalCount } ... @defer(label: "inner") { name } } }
                  ... @defer(label: "quick") { __typename } }""");
        assertThat(nested).hasSize(4);
        assertThat(String.join("", nested)).containsSubsequence("'label':'outer'", "'label':'inner'");
    }

    @Test
    void anErrorInTheFirstPartDoesNotLoseTheRest() {
        List<String> parts = flat("{ users(first: 1) { nodes { email ... @defer { name } } } }");
        assertThat(parts.get(0)).contains("PERMISSION_DENIED");
        assertThat(parts.get(1)).contains("'data':{'name':'Ada'}");
    }

    @Test
    void apolloGetsIncrementalPartsWithOnlyWhatIsNew() {
        List<String> parts = parts(ask(
                App.demo(Database.EMBEDDED),
                "multipart/mixed;deferSpec=20220824, application/json",
                "{ viewer { id ... @defer { id name } } }"));
        assertThat(parts.get(1))
                .isEqualTo("{'incremental':[{'path':['viewer'],'data':{'name':'Ben'}}],'hasNext':false}");
    }

    @ParameterizedTest
    @CsvSource({"application/json, true", "multipart/mixed, false"})
    void fieldsThatAreNotDeferredAreInlinedAndSaidToBeFinal(String accept, boolean later) {
        Answer answer = ask(
                App.demo(Database.EMBEDDED),
                accept,
                "query($later: Boolean!) { viewer { ... @defer(if: $later) { name } } }",
                "later",
                later);
        assertThat(answer.http().body())
                .isEqualTo("{\"data\":{\"viewer\":{\"name\":\"Ben\"}},\"extensions\":{\"is_final\":true}}");
    }

    @Test
    void deferredFragmentsAreBatchedLikeAnyOthers() {
        App app = App.demo(Database.REAL);
        ask(app, "multipart/mixed", PAGE, "n", 1);
        Answer deferred = ask(app, "multipart/mixed", PAGE, "n", 4);
        assertThat(parts(deferred)).hasSize(5);
        assertThat(deferred.commandNames())
                .containsExactlyInAnyOrderElementsOf(ask(app, "multipart/mixed", PAGE, "n", 4, "later", false)
                        .commandNames());
    }
}
