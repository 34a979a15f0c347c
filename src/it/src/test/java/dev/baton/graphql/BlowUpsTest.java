package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.graphql.plan.PlanCache;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Transport;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests that are short to write and long to serve. */
class BlowUpsTest {
    private final App app = App.demo(Database.EMBEDDED);

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
    }

    private String refusal(String query, Object... variables) {
        Answer answer = app.as("ada", query, variables);
        assertThat(answer.commands()).isEmpty();
        assertThat(answer.problem()).startsWith("BAD_REQUEST");
        return answer.problem();
    }

    @ParameterizedTest
    @EnumSource(Transport.class)
    void everyTransportHoldsToTheLimits(Transport transport) {
        String doubling = "{ viewer { ...F0 } } fragment F60 on User { id }"
                + each(60, n -> "fragment F%d on User { ...F%d ...F%2$d }".formatted(n, n + 1));
        assertThat(transport.send(app, "ada", doubling)).contains("but it expands to billions.");

        String aliases = "{ posts(first: 100) { nodes { comments(first: 100) { nodes { "
                + each(100, n -> "a" + n + ": id") + " } } } } }";
        assertThat(transport.send(app, "ada", aliases)).contains("at most 1000000 possible values");

        String filtered = "query($f: PostFilter) { posts(filter: $f) { totalCount } }";
        Object deep = Map.of();
        for (int i = 0; i < 100; i++) {
            deep = Map.of("not", deep);
        }
        assertThat(transport.send(app, "ada", filtered, "f", deep))
                .contains("variables at most 100 deep, but got 101.");
        assertThat(transport.send(
                        app, "ada", filtered, "f", Map.of("priority", Map.of("in", Collections.nCopies(1001, 1)))))
                .contains("at most 1000 values, but got 1001.");
    }

    @ParameterizedTest
    @EnumSource(value = Transport.class, names = "GET", mode = EnumSource.Mode.EXCLUDE)
    void anAnswerThatAliasesMakeHugeGivesWayToAnError(Transport transport) {
        app.collection("posts")
                .updateMany(new BsonDocument(), BsonDocument.parse("{$set: {body: '" + "x".repeat(200_000) + "'}}"));
        String query = "{ posts(first: 1) { nodes { %s } } }";
        assertThat(transport.send(app, "ada", query.formatted(each(400, n -> "a" + n + ": body"))))
                .hasSizeLessThan(1000)
                .contains("The operation ran, but its answer is larger than", "'data':null");
        assertThat(transport.send(app, "ada", query.formatted(each(5, n -> "a" + n + ": body"))))
                .hasSizeBetween(1_000_000, 1_001_000)
                .contains("x'}]}");
    }

    @Test
    void aDocumentsSizeCountsEveryOperationAndWhatEachSpreads() {
        String fragment = " fragment F on Query { " + each(149, n -> "a" + n + ": __typename") + " }";
        String operations = each(100, n -> "query Q" + n + " { ...F }");
        assertThat(refusal(operations + fragment)).doesNotContain("expands");
        assertThat(refusal(operations + " query Q { __typename }" + fragment)).endsWith("but it expands to 15001.");
    }

    @Test
    void aLongChainOrACycleOfFragmentsIsRefusedBeforeValidation() {
        IntFunction<String> chain =
                links -> "{ ...F0 } " + each(links, n -> "fragment F%d on Query { ...F%d }".formatted(n, n + 1))
                        + " fragment F" + links + " on Query ";
        assertThat(app.as("ada", chain.apply(100) + "{ __typename }").data()).isEqualTo("{'__typename':'Query'}");
        assertThat(refusal(chain.apply(1500) + "{ __typename }"))
                .endsWith("125 counting its fragments, but it is deeper.");
        assertThat(refusal(chain.apply(100) + "{ " + "__typename ".repeat(5000) + "}"))
                .contains("nests large fragments too deeply");
        assertThat(refusal(chain.apply(3) + "{ ...F1 }")).endsWith("The fragment \"F1\" spreads itself, in a cycle.");
    }

    @Test
    void aFieldThatMayWaitOrFailCountsAsTwentyValues() {
        String query = "{ users(first: 100) { nodes { %s } } }";
        assertThat(app.as("ada", query.formatted(each(500, n -> "a" + n + ": name")))
                        .errors())
                .isEmpty();
        assertThat(refusal(query.formatted(each(501, n -> "a" + n + ": email"))))
                .contains("possible values");
    }

    @Test
    void aNumberOfAMillionDigitsIsNotParsed() {
        String digits = "9".repeat(300_000);
        for (String number : List.of(digits, "1e" + digits, "1." + digits)) {
            assertThat(refusal("{ posts(first: " + number + ") { totalCount } }"))
                    .contains("at most 50000 digits");
        }
        String harmless = "query A%s { posts(filter: {title: {eq: \"\\\"%<s\"}}) { totalCount } } # %<s";
        assertThat(app.as("ada", harmless.formatted(digits)).errors()).isEmpty();
    }

    @Test
    void variablesAreCountedBeforeTheyAreCoerced() {
        assertThat(refusal(
                        "query($n: [Int!]) { posts(filter: {priority: {in: $n}}) { totalCount } }",
                        "n",
                        Collections.nCopies(100_000, 1)))
                .endsWith("at most 100000 values, but got 100001.");
    }

    @Test
    void aPlanWeighsWhatItKeepsOfItsVariables() {
        PlanCache plans = app.bean(PlanCache.class);
        long before = plans.bytes();
        assertThat(app.as(
                                "ada",
                                "query Heavy($t: String) { posts(filter: {title: {eq: $t}}) { totalCount } }",
                                "t",
                                "x".repeat(500_000))
                        .errors())
                .isEmpty();
        assertThat(plans.bytes() - before).isGreaterThan(500_000);
    }
}
