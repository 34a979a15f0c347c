package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.MarketFixture;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** Mutations that pick their rows with {@code where}, and work out values with {@code set}. */
@OnBothDatabases
class WhereAndSetTest extends MarketFixture {
    WhereAndSetTest(Database database) {
        super(database);
    }

    @Test
    void whereFindsARowByItsKeyAndAHiddenOneIsMissing() {
        ware("title: 'Tea'");
        assertThat(write("repriceWare(slug: 'tea', price: 2) { price }").value("repriceWare.price"))
                .isEqualTo("2");
        assertThat(refused(() -> writeAs(south, "repriceWare(slug: 'tea', price: 3) { price }")))
                .startsWith("NOT_FOUND")
                .isEqualTo(refused(() -> writeAs(south, "repriceWare(slug: 'none', price: 3) { price }")));
        assertThat(refused(() -> write("repriceWare(slug: '$slug', price: 3) { price }")))
                .startsWith("NOT_FOUND");
    }

    @Test
    void whereCanNameTheCaller() {
        assertThat(write("promoteMe(level: 4) { id level }").data())
                .isEqualTo("{'promoteMe':{'id':'%s','level':4}}", App.id("Operator", "nora"));
    }

    @Test
    void whereNarrowsAnId() {
        String id = write("openDocket(lines: []) { id }").get("openDocket.id");
        String other = write("openDocket(lines: []) { id }").get("openDocket.id");
        write("moveDocket(id: '%s', phase: PAID) { id }", id).data();
        assertThat(refused(() -> write("cancelDocket(id: '%s')", id))).startsWith("NOT_FOUND");
        assertThat(refused(() -> write("cancelDocket(id: 'nonsense')"))).startsWith("BAD_REQUEST");
        assertThat(write("cancelDocket(id: '%s')", other).value("cancelDocket")).isEqualTo(other);
    }

    @Test
    void anIdArgumentIsCheckedForItsType() {
        String id = write("openDocket(lines: [{wareId: '%s'}]) { id }", ware("title: 'Tea', price: 1"))
                .get("openDocket.id");
        assertThat(refused(() -> write("dropLine(id: '%s', wareId: '%s') { id }", id, id)))
                .startsWith("BAD_REQUEST")
                .contains("wareId");
    }

    @Test
    void aHiddenRowIsMissingToWhereAndToComputedFieldsUnderNotToo() {
        write("postBulletin(text: 'new', wareId: '%s') { id }", ware("title: 'Tea'"))
                .data();
        app.collection("bulletins")
                .updateMany(
                        new BsonDocument(), BsonDocument.parse("{$set: {showAt: {$date: '2020-01-01T00:00:00Z'}}}"));

        assertThat(app.send(south, "{ bulletins { nodes { wareTitle } } }").data())
                .isEqualTo("{'bulletins':{'nodes':[{'wareTitle':null}]}}");
        assertThat(writeAs(
                                south,
                                "a: dropBulletinsOn(title: 'Tea') { count } b: dropBulletinsNotOn(title: 'Tea') { count } c: dropBulletinsNotOn(title: 'Cup') { count }")
                        .data())
                .isEqualTo("{'a':{'count':0},'b':{'count':0},'c':{'count':0}}");
        assertThat(read("bulletins { nodes { wareTitle } }").list("bulletins.nodes[*].wareTitle"))
                .containsExactly("Tea");
        assertThat(write("a: dropBulletinsNotOn(title: 'Tea') { count } b: dropBulletinsOn(title: 'Tea') { count }")
                        .data())
                .isEqualTo("{'a':{'count':0},'b':{'count':1}}");
    }

    @Test
    void setInACreateWorksNothingOutFromAHiddenRow() {
        String tea = ware("title: 'Tea'");
        assertThat(write("praiseWare(wareId: '%s') { text }", tea).value("praiseWare.text"))
                .isEqualTo("Tea");
        for (String id : List.of(tea, ware("title: 'None', stock: 0"))) {
            assertThat(refused(() -> writeAs(south, "praiseWare(wareId: '%s') { id }", id)))
                    .startsWith("NOT_FOUND");
        }
    }

    @Test
    void aMalformedIdIsReportedThoughAnotherRowIsMissing() {
        String missing = App.id("Ware", "0".repeat(24));
        assertThat(write("openDocket(lines: [{wareId: '%s'}, {wareId: 'nonsense'}]) { id }", missing)
                        .errors()
                        .get(0)
                        .at("/extensions/subErrors/0")
                        .toString())
                .contains("\"key\":\"wareId\"", "\"index\":1");
        assertThat(write("praiseWare(wareId: 'nonsense') { id }").errors().toString())
                .contains("\"key\":\"wareId\"");
    }

    @Test
    void ofFiftyConcurrentAdditionsNoneIsLostAndTheConstraintHolds() {
        String id = ware("title: 'Tea', stock: 0");
        assertThat(App.race(
                        50,
                        i -> write("restockWare(id: '%s', by: 1) { id }", id).problems()))
                .allMatch(List::isEmpty);
        assertThat(read("ware(id: '%s') { stock }", id).value("ware.stock")).isEqualTo(50);

        List<List<String>> taken = App.race(
                50, i -> write("restockWare(id: '%s', by: -2) { id }", id).problems());
        assertThat(taken.stream().flatMap(List::stream))
                .hasSize(25)
                .containsOnly("BAD_REQUEST at restockWare: Stock must be greater than or equal to 0");
        assertThat(read("ware(id: '%s') { stock label }", id).data())
                .isEqualTo("{'ware':{'stock':0,'label':'tea (sold out)'}}");
    }

    @Test
    void concurrentUpsertsCountEveryCallInOneRow() {
        assertThat(App.race(20, i -> write("countVisit(page: '/') { id }").problems()))
                .allMatch(List::isEmpty);
        assertThat(app.rows("visits", new BsonDocument()))
                .singleElement()
                .satisfies(row -> assertThat(row.getInt32("hits").getValue()).isEqualTo(20));
    }

    @Test
    void overflowAndDivisionByZeroAreBadRequests() {
        String id = ware("title: 'Tea', stock: 7");
        assertThat(refused(() -> write("restockWare(id: '%s', by: 2147483647) { id }", id)))
                .isEqualTo("BAD_REQUEST at restockWare: The result of a calculation does not fit an Int.");
        assertThat(refused(() -> write("splitWare(id: '%s', among: 0) { id }", id)))
                .isEqualTo("BAD_REQUEST at splitWare: A calculation divides by zero.");
        assertThat(refused(() -> write("splitWare(id: '%s', among: null) { id }", id)))
                .isEqualTo("BAD_REQUEST at splitWare: Stock is required");
        assertThat(write("a: splitWare(id: '%1$s', among: 2) { stock } b: splitWare(id: '%1$s') { stock }", id)
                        .data())
                .isEqualTo("{'a':{'stock':3},'b':{'stock':0}}");
    }

    @Test
    void aListGainsAndLosesItems() {
        String id = ware("title: 'Tea'");
        for (String tag : List.of("a", "$tags", "a", "b")) {
            write("tagWare(id: '%s', tag: '%s') { id }", id, tag).data();
        }
        assertThat(write("untagWare(id: '%s', tag: 'b') { tags }", id).list("untagWare.tags"))
                .containsExactly("a", "$tags");
    }

    @Test
    void manyRowsEachGetTheirOwnValueInFewCommands() {
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> "{title: 'Ware " + i + "', price: '" + i + ".05'}")
                .collect(Collectors.joining(" "));
        write("importWares(input: [%s]) { count }", rows).data();
        writeAs(south, "addWare(title: 'Tea', price: 5000) { id }").data();

        assertThat(write("raisePrices(over: 998, percent: 10) { nodes { price worth } }")
                        .data())
                .isEqualTo(
                        "{'raisePrices':{'nodes':[{'price':'1097.86','worth':'10978.60'},{'price':'1098.96','worth':'10989.60'}]}}");
        Answer all = write("raisePrices(percent: 100) { count }");
        assertThat(all.value("raisePrices.count")).isEqualTo(1000);
        assertThat(all.commandNames()).hasSizeLessThanOrEqualTo(15);
    }

    @Test
    void aRetryAddsOnce() {
        String body = App.body("mutation { restockWare(id: \"%s\", by: 5) { stock } }".formatted(ware("title: 'Tea'")));
        for (int i = 0; i < 2; i++) {
            assertThat(app.post(
                                    "/graphql",
                                    body,
                                    "Authorization",
                                    "Bearer " + north,
                                    "Idempotency-Key",
                                    "restock-" + body.hashCode())
                            .value("restockWare.stock"))
                    .isEqualTo(15);
        }
    }
}
