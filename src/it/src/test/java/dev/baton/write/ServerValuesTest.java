package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.MarketFixture;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code @set(value:)}, {@code @default} and {@code @check}. */
@OnBothDatabases
class ServerValuesTest extends MarketFixture {
    ServerValuesTest(Database database) {
        super(database);
    }

    @Test
    void aCreateTakesAClaimADefaultAndValuesThatDependOnEachOther() {
        assertThat(write("addWare(title: 'Green Tea') { market slug path stock changedBy { id } }")
                        .data())
                .isEqualTo(
                        "{'addWare':{'market':'north','slug':'green-tea','path':'north/green-tea','stock':10,'changedBy':null}}");
        assertThat(app.rows("wares", new BsonDocument()).get(0).get("stock").isInt32())
                .isTrue();
    }

    @Test
    void anUpdateSeesTheOldRowAndItsCaller() {
        String id = ware("title: 'Tea'");
        assertThat(write("retitleWare(id: '%s', title: 'Chai') { path formerTitle changedBy { id } }", id)
                        .data())
                .isEqualTo(
                        "{'retitleWare':{'path':'north/chai','formerTitle':'Tea','changedBy':{'id':'%s'}}}",
                        App.id("Operator", "nora"));
        assertThat(write("restockWare(id: '%s', by: 1) { formerTitle }", id).value("restockWare.formerTitle"))
                .isEqualTo("Tea");
    }

    @Test
    void aMissingOrMistypedClaimRefusesTheWriteByName() {
        for (String claims : List.of("{}", "{'market': 7}", "{'market': {'a': 'b'}}")) {
            String token = app.token("{'sub': 'nora', 'claims': " + claims + "}");
            assertThat(refused(() -> writeAs(token, "addWare(title: 'Tea') { id }")))
                    .isEqualTo(
                            "PERMISSION_DENIED at addWare: Writing Ware.market needs the claim 'market', which your token lacks or has in another form.");
        }
    }

    @Test
    void aClaimThatLooksLikeAFieldPathStaysText() {
        String token = app.token("{'sub': 'nora', 'claims': {'market': '$title'}}");
        assertThat(writeAs(token, "addWare(title: 'Tea') { path }").value("addWare.path"))
                .isEqualTo("$title/tea");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "  Crème Brûlée!! | creme-brulee",
                "Don’t (panic) 2.0 | dont-panic-2-0",
                "Чай и мёд | чай-и-мёд",
                "ＴＥＡ | tea",
                "a.*b | a-b"
            })
    void aSlugHasOnlyWordsAndHyphens(String title, String slug) {
        assertThat(write("addWare(title: '%s') { slug }", title).value("addWare.slug"))
                .isEqualTo(slug);
    }

    @Test
    void aRepeatedSlugGetsASuffixWithinItsIndexAndKeepsIt() {
        ware("title: 'Tea'");
        String second = ware("title: 'TEA'");
        ware("title: 'Tea time'");
        assertThat(write("importWares(input: [{title: 'tea'}, {title: 'Tea!'}, {title: 'Tea 3'}]) { nodes { path } }")
                        .list("importWares.nodes[*].path"))
                .containsExactly("north/tea-3", "north/tea-4", "north/tea-3-2");
        assertThat(writeAs(south, "addWare(title: 'Tea') { slug }").value("addWare.slug"))
                .isEqualTo("tea");
        assertThat(write("restockWare(id: '%s', by: 1) { slug }", second).value("restockWare.slug"))
                .isEqualTo("tea-2");
    }

    @Test
    void aSlugOfALongTitleIsCut() {
        String title = "abc ".repeat(20_000);
        assertThat(write("addWare(title: '%s') { slug }", title).value("addWare.slug"))
                .isEqualTo("abc-".repeat(49) + "abc");
        assertThat(write("addWare(title: '%s') { slug }", title).value("addWare.slug"))
                .isEqualTo("abc-".repeat(50) + "2");
    }

    @Test
    void concurrentCreatesOfOneTitleAllGetASlug() {
        assertThat(App.race(8, i -> write("addWare(title: 'Tea') { slug }").value("addWare.slug")))
                .containsExactlyInAnyOrder("tea", "tea-2", "tea-3", "tea-4", "tea-5", "tea-6", "tea-7", "tea-8");
    }

    @Test
    void aThousandRowsWithServerValuesTakeFewCommands() {
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> "{title: 'Ware " + i % 400 + "', price: 1}")
                .collect(Collectors.joining(" "));
        Answer imported = write("importWares(input: [%s]) { count }", rows);
        assertThat(imported.value("importWares.count")).isEqualTo(1000);
        assertThat(imported.commandNames()).hasSizeLessThanOrEqualTo(15);
    }

    @Test
    void embeddedValuesComeFirstAndAreCopiedOnce() {
        String tea = ware("title: 'Tea', price: '0.10'");
        String cup = ware("title: 'Cup', price: '4.20'");
        Answer opened = write(
                "openDocket(lines: [{wareId: '%s', quantity: 3}, {wareId: '%s'}]) { id phase dueAt total lineCount lines { amount } }",
                tea, cup);
        assertThat(opened.value("openDocket.total")).isEqualTo("4.50");
        assertThat(opened.list("openDocket.lines[*].amount")).containsExactly("0.30", "4.20");
        assertThat(opened.value("openDocket.phase")).isEqualTo("OPEN");
        assertThat(Duration.between(Instant.now(), Instant.parse(opened.get("openDocket.dueAt")))
                        .toHours())
                .isEqualTo(167);

        write("repriceWare(slug: 'tea', price: 9) { id }").data();
        assertThat(write("dropLine(id: '%s', wareId: '%s') { total lineCount }", opened.value("openDocket.id"), cup)
                        .data())
                .isEqualTo("{'dropLine':{'total':'0.30','lineCount':1}}");
        assertThat(write("openDocket(lines: []) { total }").value("openDocket.total"))
                .isEqualTo("0");
    }

    @Test
    void aRequiredValueThatComesOutAsNullIsReported() {
        String free = ware("title: 'Air'");
        Answer answer = write("openDocket(lines: [{wareId: '%s'}]) { id }", free);
        assertThat(answer.errors().toString()).contains("Price is required");
        assertThat(app.rows("dockets", new BsonDocument())).isEmpty();
    }

    @Test
    void aCheckFailsAsInvalidInputOnTheWritesThatItNames() {
        String tea = ware("title: 'Tea', price: 1, stock: 2");
        assertThat(refused(() -> write("openDocket(lines: [{wareId: '%s', quantity: 3}]) { id }", tea)))
                .isEqualTo("BAD_REQUEST at openDocket: Lines ask for too much");
        String id = write("openDocket(lines: [{wareId: '%s', quantity: 2}]) { id }", tea)
                .get("openDocket.id");
        write("restockWare(id: '%s', by: -2) { id }", tea).data();
        assertThat(write("moveDocket(id: '%s', phase: SHIPPED) { phase }", id).value("moveDocket.phase"))
                .isEqualTo("SHIPPED");
        assertThat(refused(() -> write("moveDocket(id: '%s', phase: PAID) { phase }", id)))
                .isEqualTo("BAD_REQUEST at moveDocket: Phase cannot go back");
    }

    @Test
    void anImportReportsEveryBadRowWhetherAConstraintOrACheckFails() {
        Answer answer = write(
                "importWares(input: [{title: 'a', price: 0}, {title: 'b'}, {title: 'c', stock: -1}, {title: 'd', price: '0.001'}]) { count }");
        assertThat(answer.errors().stream()
                        .map(error -> error.at("/extensions/index") + " "
                                + error.at("/extensions/key").asString()))
                .containsExactly("0 price", "2 stock", "3 price");
        assertThat(app.rows("wares", new BsonDocument())).isEmpty();
    }

    @Test
    void aRowThatLacksAValueReadsAsItsConstantDefault() {
        app.insert(
                "wares",
                "{market: 'north', slug: 'a', path: '', title: 'lacks'}",
                "{market: 'north', slug: 'b', path: '', title: 'null', stock: null}",
                "{market: 'north', slug: 'c', path: '', title: 'few', stock: 3}");
        assertThat(read("wares { nodes { stock plentiful } }").data())
                .isEqualTo(
                        "{'wares':{'nodes':[{'stock':10,'plentiful':true},{'stock':10,'plentiful':true},{'stock':3,'plentiful':false}]}}");
        for (String both : List.of(
                "{stock: {eq: 10}}",
                "{stock: {gt: 3}}",
                "{stock: {ne: 3}}",
                "{stock: {in: [10, 11]}}",
                "{not: {stock: {lt: 10}}}")) {
            assertThat(read("wares(filter: %s) { nodes { title } }", both).list("wares.nodes[*].title"))
                    .as(both)
                    .containsExactly("lacks", "null");
        }
        for (String one : List.of(
                "{stock: {lt: 10}}", "{stock: {ne: 10}}", "{or: [{stock: {isNull: true}}, {stock: {eq: 3}}]}")) {
            assertThat(read("wares(filter: %s) { nodes { title } }", one).list("wares.nodes[*].title"))
                    .as(one)
                    .containsExactly("few");
        }
        String id = read("wares { nodes { id } }").get("wares.nodes[0].id");
        assertThat(write("restockWare(id: '%s', by: 1) { stock }", id).value("restockWare.stock"))
                .isEqualTo(11);
    }
}
