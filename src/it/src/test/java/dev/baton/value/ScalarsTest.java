package dev.baton.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.internal.data.FilterForms;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.Rows;
import example.depot.generated.types.InvoiceFilter;
import example.depot.generated.wiring.Inputs;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import tools.jackson.databind.json.JsonMapper;

@OnBothDatabases
class ScalarsTest {
    private final App app;

    ScalarsTest(Database database) {
        app = Rows.app(database);
    }

    private String invoices(String arguments) {
        return Rows.invoices(app, arguments);
    }

    @Test
    void eachScalarIsReadFromEveryFormThatItIsStoredIn() {
        assertThat(app.as(
                                "op",
                                "{ invoices(first: 2) { nodes { issuedOn serialNumber amountDue taxRate token javaToken period rawData } } }")
                        .data())
                .isEqualTo(
                        "{'invoices':{'nodes':[{'issuedOn':'2026-03-01','serialNumber':'9007199254740993','amountDue':'19.90','taxRate':0.1,'token':'"
                                + Rows.TOKEN + "','javaToken':'" + Rows.TOKEN
                                + "','period':'2026-03','rawData':{'a':[1,null,{'b':2.5}]}},"
                                + "{'issuedOn':'2026-03-31','serialNumber':'7','amountDue':'0.1','taxRate':0.1,'token':'"
                                + Rows.OLD_TOKEN + "','javaToken':null,'period':'2025-12','rawData':null}]}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        issuedOn: {eq: "2026-03-31"}                                 | 2
        issuedOn: {lte: "2026-03-31"}                                | 12
        issuedOn: {gt: "2026-03-31"}                                 | 3
        issuedOn: {ne: "2026-03-31"}                                 | 134
        serialNumber: {eq: 9007199254740993}                         | 1
        serialNumber: {in: ["7", 8, "9007199254740992"]}             | 24
        amountDue: {eq: "0.10"}                                      | 23
        amountDue: {gt: 0.1}                                         | 14
        amountDue: {lte: "0.1"}                                      | 23
        taxRate: {eq: 0.1}                                           | 12
        taxRate: {gte: 0.1, lt: 1}                                   | 12
        taxRate: {ne: 0.1}                                           | 34
        token: {eq: "ffeeddcc-bbaa-9988-7766-554433221100"}          | 2
        javaToken: {eq: "00112233-4455-6677-8899-AABBCCDDEEFF"}      | 1
        period: {lt: "2026-01"}                                      | 2
        issuedIn: "2026-03"                                          | 12
        not: {issuedIn: "2026-03"}                                   | 34
        issuedIn: "2026-03", serialNumber: {eq: 7}                   | 2
        or: [{issuedIn: "2026-04"}, {period: {eq: "2026-03"}}]       | 13
        """)
    void aFilterMatchesWhatTheFieldShows(String filter, String expected) {
        assertThat(invoices("filter: {" + filter + "}")).isEqualTo(expected);
    }

    @Test
    void numbersOfEveryBsonTypePageAsOne() {
        // The embedded database takes the two forms of 0.1 for a tie.
        String all = invoices("orderBy: AMOUNT_DUE_DESC");
        assertThat(all).isIn("1423", "1432");
        String cursor = app.as("op", "{ invoices(first: 1, orderBy: AMOUNT_DUE_DESC) { pageInfo { endCursor } } }")
                .get("invoices.pageInfo.endCursor");
        assertThat(invoices("orderBy: AMOUNT_DUE_DESC, after: \"" + cursor + "\""))
                .isEqualTo(all.substring(1));
        assertThat(invoices("orderBy: PERIOD_ASC")).isEqualTo("3421");
    }

    @Test
    void aWriteStoresEachScalarInItsOwnBsonType() {
        app.collection("invoices").deleteMany(new BsonDocument());
        Map<String, Object> input = Map.of(
                "issuedOn",
                "2026-02-28",
                "serialNumber",
                "9007199254740993",
                "amountDue",
                "0.30",
                "token",
                Rows.TOKEN,
                "javaToken",
                Rows.TOKEN,
                "period",
                "2026-02",
                "rawData",
                Map.of("list", List.of(1, 3_000_000_000L, 0.5, "x")));
        assertThat(app.as(
                                "op",
                                "mutation($input: NewInvoice!) { createInvoice(input: $input) { amountDue } }",
                                "input",
                                input)
                        .value("createInvoice.amountDue"))
                .isEqualTo("0.30");
        BsonDocument row = app.rows("invoices", new BsonDocument()).get(0);
        String id = Rows.id("Invoice", row.remove("_id").asNumber().longValue());
        assertThat(row)
                .isEqualTo(BsonDocument.parse(
                        "{issued_on: {$date: '2026-02-28T00:00:00Z'}, serial_number: {$numberLong: '9007199254740993'}, amount_due: {$numberDecimal: '0.30'}, token: {$uuid: '"
                                + Rows.TOKEN + "'}, java_token: " + Rows.legacy("d2ZVRDMiEQD/7t3Mu6qZiA==")
                                + ", period: 202602, raw_data: {list: [1, 3000000000, 0.5, 'x']}}"));
        assertThat(app.mutate("op", "updateInvoice", "id: " + id + ", rawData: {other: null}", "rawData")
                        .data())
                .isEqualTo("{'updateInvoice':{'rawData':{'other':null}}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        issuedOn     | "2026-02-30"                             | Expected a date such as 2026-01-31
        serialNumber | "9223372036854775808"                    | Expected a whole number of 64 bits
        serialNumber | 1.5                                      | Expected a whole number of 64 bits
        serialNumber | "1e999999999"                            | Expected a whole number of 64 bits
        serialNumber | -1                                       | must be greater than or equal to 0
        amountDue    | "0.12345678901234567890123456789012345"  | Expected a decimal number of at most 34 digits
        amountDue    | "NaN"                                    | Expected a decimal number of at most 34 digits
        token        | "1-2-3-4-5"                              | Expected a UUID
        period       | "March"                                  | could not be parsed
        rawData      | {"a": {"$gt": 1}}                        | no key that starts with $
        """)
    void aValueThatDoesNotFitIsRefusedAndNothingIsStored(String field, String json, String message) {
        Answer answer = app.as(
                "op",
                "mutation($input: NewInvoice!) { createInvoice(input: $input) { id } }",
                "input",
                Map.of(field, JsonMapper.shared().readTree(json)));
        assertThat(answer.problem()).startsWith("BAD_REQUEST").contains(message);
        assertThat(app.collection("invoices").countDocuments()).isEqualTo(5);
    }

    @Test
    void aUuidFindsItsRowAndMeetsARuleInEitherSubtype() {
        assertThat(app.as("op", "{ invoice(token: \"" + Rows.OLD_TOKEN + "\") { serialNumber } }")
                        .value("invoice.serialNumber"))
                .isEqualTo("7");
        String holder = app.token("{'sub': 'op', 'claims': {'invoice': '00000000-0000-0000-0000-000000000005'}}");
        assertThat(app.send(
                                holder,
                                "{ invoices { totalCount } node(id: " + Rows.id("Invoice", 5) + ") { __typename } }")
                        .data())
                .isEqualTo("{'invoices':{'totalCount':5},'node':{'__typename':'Invoice'}}");
    }

    @Test
    void aLegacyUuidCanBeAnId() {
        app.insert("meters", "{_id: " + Rows.legacy("MyIRAFVEd2aImaq7zN3u/w==") + "}");
        assertThat(app.as("op", "{ node(id: " + Rows.id("Meter", Rows.TOKEN) + ") { id } }")
                        .value("node.id"))
                .isEqualTo(App.id("Meter", Rows.TOKEN));
        assertThat(app.as("op", "mutation { createMeter { reading } }").value("createMeter.reading"))
                .isEqualTo(1);
        assertThat(app.rows("meters", new BsonDocument()))
                .hasSize(2)
                .allMatch(row -> row.getBinary("_id").getType() == 3);
    }

    @Test
    void anUnreadableValueCostsOnlyItsField() {
        app.insert("invoices", "{_id: 0, amount_due: 'lots', period: 202601, agent: 'nobody'}");
        Answer answer = app.as("op", "{ invoices(first: 2) { nodes { amountDue agent { name } summary } } }");
        assertThat(answer.problems())
                .containsExactlyInAnyOrder(
                        "INTERNAL at invoices.nodes.0.amountDue: Something went wrong",
                        "INTERNAL at invoices.nodes.0.agent: Something went wrong");
        assertThat(answer.<List<String>>partial("invoices.nodes[*].summary"))
                .containsExactly(
                        "null null null 2026-01",
                        Rows.ACME + " [" + Rows.BOLT + ", " + Rows.ACME + ", " + Rows.BOLT + "] 19.90 2026-03");
    }

    @Test
    void aRowThatHasNoRecordDoesNotFailItsBatch() {
        app.insert(
                "meters",
                "{_id: " + Rows.legacy("AAAAAAAAAAAAAAAAAAAAAQ==") + ", reading: 'high'}",
                "{_id: " + Rows.legacy("AAAAAAAAAAAAAAAAAAAAAg==") + ", reading: 2}");
        Answer answer = app.as("op", "{ meters { nodes { shown } } }");
        assertThat(answer.problem()).startsWith("INTERNAL at meters.nodes.0.shown");
        assertThat(answer.partialData()).isEqualTo("{'meters':{'nodes':[{'shown':null},{'shown':'at 2'}]}}");
    }

    @Test
    void middlewareServesNestedConnectionsAndFiltersAcross() {
        assertThat(app.as("op", "{ clients { nodes { invoices(filter: {issuedIn: \"2026-04\"}) { totalCount } } } }")
                        .list("clients.nodes[*].invoices.totalCount"))
                .containsExactly(0, 1);
        assertThat(app.as("op", "{ clients(filter: {invoices: {some: {issuedIn: \"2026-04\"}}}) { nodes { name } } }")
                        .list("clients.nodes[*].name"))
                .containsExactly("Bolt");
        assertThat(app.send(
                                app.token("{'sub': 'op', 'roles': ['clerk']}"),
                                "{ invoices { totalCount } clients { nodes { invoices { totalCount } } } }")
                        .data())
                .isEqualTo(
                        "{'invoices':{'totalCount':3},'clients':{'nodes':[{'invoices':{'totalCount':2}},{'invoices':{'totalCount':0}}]}}");
    }

    @Test
    void anAddedEntryWithNoMiddlewareStopsStartUp() {
        FilterForms forms = new FilterForms(
                new DefaultListableBeanFactory(),
                List.of(new FilterForms.Of<>(
                        "Invoice", InvoiceFilter.class, Inputs.ofInvoiceFilter(), List.of("issuedIn"))));
        assertThatThrownBy(forms::afterSingletonsInstantiated)
                .hasMessage("Nothing says what issuedIn means in InvoiceFilter.");
    }
}
