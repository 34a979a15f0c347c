package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.bson.ByteBuf;
import org.bson.RawBsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnBothDatabases
class ConnectionTest {
    private final App app;

    ConnectionTest(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert(
                "labels",
                IntStream.range(10, 35)
                        .mapToObj(i -> "{_id: 'l" + i + "', text: '" + i + "'}")
                        .toArray(String[]::new));
    }

    /** The page's texts between its two flags. */
    private String page(String arguments) {
        Answer answer = app.as(
                null, "{ labels(" + arguments + ") { nodes { text } pageInfo { hasPreviousPage hasNextPage } } }");
        return answer.value("labels.pageInfo.hasPreviousPage") + " "
                + answer.list("labels.nodes[*].text").stream().toList() + " "
                + answer.value("labels.pageInfo.hasNextPage");
    }

    private String cursor(int text) {
        return "\""
                + app.as(null, "{ labels(first: 25) { edges { cursor } } }")
                        .value("labels.edges[" + (text - 10) + "].cursor")
                + "\"";
    }

    @Test
    void followsTheRelaySpecificationAtItsEdges() {
        assertThat(page("first: 0")).isEqualTo("false [] true");
        assertThat(page("last: 0")).isEqualTo("true [] false");
        assertThat(page("first: 4, last: 2")).isEqualTo("true [12, 13] true");
        assertThat(page("first: 2, after: " + cursor(32))).isEqualTo("true [33, 34] false");
        assertThat(page("first: 2, after: " + cursor(34))).isEqualTo("true [] false");
        assertThat(page("first: 5, after: " + cursor(11) + ", before: " + cursor(14)))
                .isEqualTo("true [12, 13] false");
        assertThat(page("last: 1, after: " + cursor(11) + ", before: " + cursor(14)))
                .isEqualTo("true [13] true");
    }

    @Test
    void withNoCountAPageHasTwentyRowsNextToItsCursor() {
        assertThat(page("first: null")).startsWith("false [10, ").endsWith(", 29] true");
        assertThat(page("before: " + cursor(34))).startsWith("true [14, ").endsWith(", 33] true");
    }

    @Test
    void aFlagOrCountThatIsNotSelectedCostsNothing() {
        String after = cursor(11);
        Answer plain = app.as(
                null,
                "{ labels(first: 3, after: " + after + ") { nodes { id } edges { cursor } pageInfo { endCursor } } }");
        assertThat(plain.commandNames()).containsExactly("find labels");
        assertThat(plain.commands().get(0).getNumber("limit").intValue()).isEqualTo(3);
        assertThat(app.as(null, "{ labels { totalCount } }").commandNames()).containsExactly("aggregate labels");
        assertThat(app.as(null, "{ labels(first: 3) { pageInfo { hasPreviousPage } } }")
                        .commands())
                .isEmpty();
    }

    @Test
    void refusesACursorOfAnotherOrderOrType() {
        assertThat(app.as(null, "{ labels(orderBy: ID_DESC, after: " + cursor(11) + ") { totalCount } }")
                        .problem())
                .isEqualTo(
                        "BAD_REQUEST at labels: Argument 'after': expected a cursor of Label.ID_DESC, but got one of \"Label.ID_ASC\".");
        assertThat(app.as("op", "{ depots(before: " + cursor(11) + ") { totalCount } }")
                        .problem())
                .contains("'before': expected a cursor of Depot.ID_ASC");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{v: 2, o: 'Label.ID_ASC', i: 'a'}",
                "{v: 1, o: 'Label.ID_ASC'}",
                "{v: 1, o: 'Label.ID_ASC', i: {'$ne': null}}",
                "{v: 1, o: 'Label.ID_ASC', i: /./}",
                "{v: 1, o: 'Label.ID_ASC', i: ['a']}"
            })
    void refusesACursorThatItDidNotWrite(String content) {
        ByteBuf bytes = RawBsonDocument.parse(content).getByteBuffer();
        String forged = Base64.getUrlEncoder().encodeToString(Arrays.copyOf(bytes.array(), bytes.remaining()));
        for (String cursor : List.of(forged, forged.substring(0, 12), "", "?")) {
            assertThat(app.as(null, "query($c: String) { labels(after: $c) { totalCount } }", "c", cursor)
                            .problem())
                    .startsWith("BAD_REQUEST")
                    .endsWith("which is not a cursor.");
        }
    }

    @Test
    void theFirstCursorFormatStillOpens() {
        assertThat(page("first: 1, after: \"KwAAABB2AAEAAAACbwANAAAATGFiZWwuSURfQVNDAAJpAAQAAABsMTEAAA\""))
                .isEqualTo("true [12] true");
    }

    @ParameterizedTest
    @ValueSource(strings = {".*", "\\E\\Q", "a\0b", "line\nbreak", "$text", "(é[🔭", "^|$ #"})
    void searchTextIsLiteral(String text) {
        app.collection("labels")
                .insertOne(new BsonDocument("_id", new BsonString("odd")).append("text", new BsonString(text)));
        for (String operator : List.of("eq", "startsWith", "contains")) {
            assertThat(app.as(
                                    null,
                                    "query($t: String) { labels(filter: {text: {" + operator
                                            + ": $t}}) { nodes { text } } }",
                                    "t",
                                    text)
                            .list("labels.nodes[*].text"))
                    .containsExactly(text);
        }
    }

    @Test
    void emptyFiltersMeanWhatLogicSays() {
        Map.of("{}", 25, "{and: []}", 25, "{or: []}", 0, "{not: {}}", 0, "{text: null}", 25, "{text: {in: []}}", 0)
                .forEach((filter, count) -> assertThat(app.as(null, "{ labels(filter: " + filter + ") { totalCount } }")
                                .value("labels.totalCount"))
                        .as(filter)
                        .isEqualTo(count));
    }

    @Test
    void saysWhatIsWrongWithAFilter() {
        assertThat(app.as(null, "{ labels(filter: {or: [{text: {eq: null}}]}) { totalCount } }")
                        .problem())
                .isEqualTo(
                        "BAD_REQUEST at labels: Argument 'filter.or[0].text.eq': expected a value (isNull tests for null), but got null.");
        assertThat(app.as(
                                "op",
                                "query($id: ID!) { crates(filter: {fromId: {in: [$id]}}) { totalCount } }",
                                "id",
                                App.id("Label", 1))
                        .problem())
                .isEqualTo(
                        "BAD_REQUEST at crates: Argument 'filter.fromId.in[0]': expected an ID of type Depot, but got one of type \"Label\".");
        assertThat(app.as("op", "{ crates(filter: {packedAt: {gt: \"yesterday\"}}) { totalCount } }")
                        .problem())
                .startsWith("BAD_REQUEST")
                .contains("2026-01-31T09:30:00Z");
    }
}
