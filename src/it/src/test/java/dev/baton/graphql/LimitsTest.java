package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private final App app = App.demo(Database.EMBEDDED);

    private String refusal(String query, Object... variables) {
        Answer answer = app.as("first-seen-" + UUID.randomUUID(), query, variables);
        assertThat(answer.commands()).isEmpty();
        return answer.problem();
    }

    @Test
    void aPageHasAtMostAHundredRows() {
        assertThat(app.as("ada", "{ posts(first: 100) { totalCount } }").errors())
                .isEmpty();
        assertThat(refusal("query($n: Int) { viewer { p: posts(last: $n) { totalCount } } }", "n", 101))
                .isEqualTo("BAD_REQUEST at viewer.p: Argument 'last': expected a number from 0 to 100, but got 101.");
        assertThat(refusal("{ posts(first: -1) { totalCount } }")).endsWith("but got -1.");
    }

    @Test
    void nodesTakesAtMostAHundredIds() {
        String query = "query($ids: [ID!]!) { nodes(ids: $ids) { id } }";
        assertThat(app.as("ada", query, "ids", Collections.nCopies(100, Demo.GENERAL))
                        .list("nodes"))
                .hasSize(100);
        assertThat(refusal(query, "ids", Collections.nCopies(101, Demo.GENERAL)))
                .endsWith("expected at most 100 IDs, but got 101.");
    }

    @Test
    void aRequestIsAtMost25FieldsDeep() {
        String open = "{ viewer {" + " posts(first: 1) { nodes { author {".repeat(7) + " posts(first: 1) { nodes {";
        assertThat(app.as("ada", open + " id " + "}".repeat(25)).errors()).isEmpty();
        assertThat(refusal(open + " author { id } " + "}".repeat(25))).contains("at most 25 fields deep");
    }

    @Test
    void possibleRowsMultiplyThroughAliasesFragmentsAndVariables() {
        String fragment = " fragment F on Post { comments(first: $n) { nodes { id } } }";
        String page = ": posts(first: 100) { nodes { ...F } } ";
        assertThat(app.as(
                                "ada",
                                "query($n: Int) { a" + page + "b" + page + "c" + page + "d" + page + "}" + fragment,
                                "n",
                                100)
                        .errors())
                .isEmpty();
        assertThat(refusal("query($n: Int = 100) { a" + page + "b" + page + "c" + page + "d" + page + "e" + page + "}"
                        + fragment))
                .startsWith(
                        "BAD_REQUEST at e: Expected a request of at most 50000 possible rows, but it reaches 50500");
    }

    @Test
    void aSkippedFieldAndARepeatedOneCostNothing() {
        String big = "posts(first: 100) { nodes { comments(first: 100) { nodes { id } } } } ";
        String huge = "users(first: 100) @skip(if: true) { nodes { " + big + " } }";
        assertThat(app.as("ada", "{ " + big.repeat(8) + huge + " }").errors()).isEmpty();
    }

    @Test
    void aFragmentBombIsRefused() {
        String fragments = IntStream.range(0, 7)
                .mapToObj(i -> "fragment F" + i + " on User {"
                        + IntStream.range(0, 8)
                                .mapToObj(j ->
                                        " a" + j + ": posts(first: 0) { nodes { author { ...F" + (i + 1) + " } } }")
                                .collect(Collectors.joining())
                        + "}")
                .collect(Collectors.joining());
        assertThat(refusal("{ viewer { ...F0 } }" + fragments + " fragment F7 on User { id }"))
                .startsWith("BAD_REQUEST");
    }

    @Test
    void aFilterIsAtMostTenDeep() {
        IntFunction<String> nested = depth ->
                "{ posts(filter: " + "{not: ".repeat(depth - 1) + "{}" + "}".repeat(depth - 1) + ") { totalCount } }";
        assertThat(app.as("ada", nested.apply(10)).errors()).isEmpty();
        assertThat(refusal(nested.apply(11)))
                .isEqualTo(
                        "BAD_REQUEST at posts: Argument 'filter': expected a filter at most 10 deep, but got a deeper one.");
    }

    @Test
    void aBodyIsAtMostAMegabyteWhetherOrNotItDeclaresItsLength() {
        for (int padding : List.of(1_000_000, 1_050_000)) {
            byte[] body =
                    App.body("{ __typename }", "unused", "x".repeat(padding)).getBytes(StandardCharsets.UTF_8);
            for (HttpRequest.BodyPublisher publisher : List.of(
                    HttpRequest.BodyPublishers.ofByteArray(body),
                    HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
                for (String path : List.of("/graphql", "/%67raphql")) {
                    Answer answer =
                            app.call(path, request -> request.POST(publisher), "Content-Type", "application/json");
                    assertThat(answer.status()).isEqualTo(padding == 1_000_000 ? 200 : 413);
                    assertThat(answer.problems()).allMatch(problem -> problem.contains("at most 1048576 bytes"));
                }
            }
        }
    }

    @Test
    void theLimitsAreSettings() {
        App strict = App.demo(Database.EMBEDDED, "baton.limits.page-size=2", "baton.limits.listed-rows=1");
        assertThat(strict.as("ada", "{ posts { nodes { id } } }").list("posts.nodes"))
                .hasSize(2);
        assertThat(strict.as("ada", "{ posts(first: 3) { totalCount } }").problem())
                .contains("from 0 to 2");
    }

    @Test
    void aFilterHoldsAtMostAThousandValues() {
        String query =
                "query($titles: [String!]) { posts(filter: {or: [{title: {in: $titles}}, {title: {in: $titles}}]}) { totalCount } }";
        assertThat(app.as("ada", query, "titles", Collections.nCopies(500, "x")).errors())
                .isEmpty();
        assertThat(refusal(query, "titles", Collections.nCopies(501, "x")))
                .endsWith("expected at most 1000 values, but got 1002.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "query($v: Boolean = true) { viewer @include(if: $v) { id } }",
                "query($v: ID = \"x\") { node(id: $v) { id } }",
                "query($v: ID!) { node(id: $v) { id } }",
                "{ a: __type(name: \"Post\") { name } b: __type(name: \"User\") { name } }",
                "{ nothing }",
                "{"
            })
    void aRequestThatGraphQlRefusesIsABadRequest(String query) {
        assertThat(app.as("ada", query, "v", null).problem()).startsWith("BAD_REQUEST");
    }
}
