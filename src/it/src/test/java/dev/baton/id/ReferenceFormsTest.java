package dev.baton.id;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import dev.baton.testing.Socket;
import example.depot.Rows;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** References that are stored as text or as DBRefs. */
@OnBothDatabases
class ReferenceFormsTest {
    private final App app;

    ReferenceFormsTest(Database database) {
        app = Rows.app(database);
    }

    private String invoices(String arguments) {
        return Rows.invoices(app, arguments);
    }

    @Test
    void eachFormLeadsToItsRow() {
        assertThat(app.as("op", "{ invoices { nodes { client { name } agent { name } copies { name } } } }")
                        .data())
                .isEqualTo("{'invoices':{'nodes':["
                        + "{'client':{'name':'Acme'},'agent':{'name':'Bolt'},'copies':[{'name':'Bolt'},{'name':'Acme'},{'name':'Bolt'}]},"
                        + "{'client':{'name':'Acme'},'agent':{'name':'Acme'},'copies':null},{'client':{'name':'Bolt'},'agent':null,'copies':null},"
                        + "{'client':null,'agent':null,'copies':[null,{'name':'Bolt'}]}]}}");
    }

    @Test
    void eachFormIsFollowedBack() {
        String page = "{ totalCount nodes { serialNumber } }";
        Answer answer = app.as(
                "op",
                "{ clients { nodes { invoices(orderBy: SERIAL_NUMBER_ASC) " + page + " brokered " + page + " copied "
                        + page + " owes brokers } } }");
        assertThat(answer.list("clients.nodes[0].invoices.nodes[*].serialNumber"))
                .containsExactly("7", "9007199254740993");
        assertThat(answer.list("clients.nodes[*].invoices.totalCount")).containsExactly(2, 1);
        assertThat(answer.list("clients.nodes[*].brokered.nodes[*].serialNumber"))
                .containsExactly("7", "9007199254740993");
        assertThat(answer.list("clients.nodes[*].brokered.totalCount")).containsExactly(1, 1);
        assertThat(answer.list("clients.nodes[1].copied.nodes[*].serialNumber"))
                .containsExactly("9007199254740993", "8");
        assertThat(answer.list("clients.nodes[*].copied.totalCount")).containsExactly(1, 2);
        assertThat(answer.list("clients.nodes[*].owes")).containsExactly(true, false);
        assertThat(answer.list("clients.nodes[*].brokers")).containsExactly(true, false);
    }

    @Test
    void aRuleSaysTheSameOfAPageAndOfEachRow() {
        assertThat(invoices("first: 9")).isEqualTo("1234");
        List<String> ids =
                IntStream.rangeClosed(1, 5).mapToObj(i -> App.id("Invoice", i)).toList();
        assertThat(app.as("op", "query($ids: [ID!]!) { nodes(ids: $ids) { id } }", "ids", ids)
                        .list("nodes[*].id"))
                .isEqualTo(ids.subList(0, 4));
        assertThat(app.as(
                                "op",
                                "{ a: node(id: \"" + ids.get(2) + "\") { __typename } b: node(id: \"" + ids.get(4)
                                        + "\") { __typename } }")
                        .data())
                .isEqualTo("{'a':{'__typename':'Invoice'},'b':null}");
    }

    @Test
    void filtersMatchEachForm() {
        String acme = Rows.id("Client", Rows.ACME);
        assertThat(invoices("filter: {clientId: {eq: " + acme + "}}")).isEqualTo("12");
        assertThat(invoices("filter: {clientId: {ne: " + acme + "}}")).isEqualTo("34");
        assertThat(invoices("filter: {agentId: {in: [" + acme + "]}}")).isEqualTo("2");
        assertThat(invoices("filter: {agentId: {isNull: true}}")).isEqualTo("34");
        assertThat(invoices("filter: {copyIds: {hasAll: [" + acme + ", " + Rows.id("Client", Rows.BOLT) + "]}}"))
                .isEqualTo("1");
    }

    @Test
    void aWriteStoresTheDeclaredFormAndChecksItsRow() {
        String bolt = Rows.id("Client", Rows.BOLT);
        app.mutate(
                        "op",
                        "createInvoice",
                        "serialNumber: 42, clientId: " + bolt + ", agentId: " + bolt + ", copyIds: [" + bolt + "]",
                        "id")
                .data();
        BsonDocument row =
                app.rows("invoices", BsonDocument.parse("{serial_number: 42}")).get(0);
        row.keySet().removeAll(List.of("_id", "serial_number"));
        assertThat(row)
                .isEqualTo(BsonDocument.parse("{client_id: '" + Rows.BOLT + "', agent: " + Rows.ref(Rows.BOLT)
                        + ", copy_ids: [" + Rows.ref(Rows.BOLT) + "]}"));
        assertThat(app.mutate(
                                "op",
                                "updateInvoice",
                                "id: " + Rows.id("Invoice", 2) + ", agentId: " + bolt,
                                "agent { name }")
                        .value("updateInvoice.agent.name"))
                .isEqualTo("Bolt");
        assertThat(app.mutate(
                                "op",
                                "createInvoice",
                                "copyIds: [" + bolt + ", " + Rows.id("Client", Rows.SPY) + "]",
                                "id")
                        .problem())
                .startsWith("NOT_FOUND")
                .contains("'copyIds'");
    }

    @Test
    void aDeleteReachesEachForm() {
        app.as("op", "mutation { deleteClient(id: " + Rows.id("Client", Rows.BOLT) + ") }")
                .data();
        BsonDocument first =
                app.rows("invoices", BsonDocument.parse("{_id: 1}")).get(0);
        assertThat(first)
                .doesNotContainKey("agent")
                .containsEntry("copy_ids", BsonArray.parse("[" + Rows.ref(Rows.ACME) + "]"));
        app.as("op", "mutation { deleteClient(id: " + Rows.id("Client", Rows.ACME) + ") }")
                .data();
        assertThat(app.rows("invoices", new BsonDocument()))
                .map(row -> row.getInt32("_id").getValue())
                .containsExactly(4, 5);
    }

    @Test
    void aSubscriptionsArgumentMatchesEachForm() {
        String acme = Rows.id("Client", Rows.ACME);
        String bolt = Rows.id("Client", Rows.BOLT);
        try (Socket socket = Socket.of(app, "op")
                .subscribe("subscription { invoiceCreated(clientId: " + acme + ", agentId: " + bolt
                        + ") { serialNumber } }")) {
            app.mutate("op", "createInvoice", "serialNumber: 1, clientId: " + acme + ", agentId: " + acme, "id")
                    .data();
            app.mutate("op", "createInvoice", "serialNumber: 2, clientId: " + bolt + ", agentId: " + bolt, "id")
                    .data();
            app.mutate("op", "createInvoice", "serialNumber: 3, clientId: " + acme + ", agentId: " + bolt, "id")
                    .data();
            assertThat(socket.data()).isEqualTo("{'invoiceCreated':{'serialNumber':'3'}}");
        }
    }
}
