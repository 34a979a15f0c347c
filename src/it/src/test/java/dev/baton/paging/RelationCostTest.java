package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.Rows;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.junit.jupiter.api.Test;

/** Documents examined on real MongoDB, where one parent has thousands of rows and others have more. */
class RelationCostTest {
    private static final int MANY = 3000;

    private final App app = Rows.app(Database.REAL);

    private void fill(String collection, IntFunction<String> fields) {
        app.insert(
                collection,
                IntStream.range(100, 100 + MANY)
                        .mapToObj(i -> "{_id: " + i + ", " + fields.apply(i) + "}")
                        .toArray(String[]::new));
    }

    private long examined() {
        return app.database()
                .runCommand(new BsonDocument("serverStatus", new BsonInt32(1)), BsonDocument.class)
                .getDocument("metrics")
                .getDocument("queryExecutor")
                .getNumber("scannedObjects")
                .longValue();
    }

    private void assertCheap(String query, int rows) {
        app.as("op", "{ __typename }");
        long before = examined();
        Answer answer = app.as("op", query);
        assertThat(answer.list(".rows.nodes[*]")).as(query).hasSize(rows);
        assertThat(examined() - before).as(query).isLessThan(60);
    }

    @Test
    void aPageReadsLittleMoreThanItsRows() {
        fill("tours", i -> "name: 'n" + i + "', private: false, stopIds: [" + (i % 2 == 0 ? "1, 2" : "4, 2") + "]");
        fill(
                "invoices",
                i -> "serial_number: " + i + ", client_id: "
                        + (i % 2 == 0 ? "'" + Rows.ACME + "'" : Rows.oid(Rows.ACME)) + ", agent: "
                        + Rows.ref(Rows.BOLT));
        fill("vehicles", i -> "name: 'n" + i + "', kind: 'Barge', draught: 1");
        fill("crews", i -> "name: 'n" + i + "', disbanded: false");
        assertCheap("{ stops { nodes { rows: tours(last: 5) { nodes { name } } } } }", 15);
        assertCheap("{ stops(first: 1) { nodes { rows: tours(last: 5) { nodes { name } } } } }", 5);
        assertCheap(
                "{ clients { nodes { rows: invoices(first: 5, orderBy: SERIAL_NUMBER_DESC) { nodes { id } } } } }", 6);
        assertCheap(
                "{ clients { nodes { rows: brokered(first: 5, orderBy: SERIAL_NUMBER_DESC) { nodes { id } } } } }", 6);
        assertCheap("{ rows: trucks(orderBy: NAME_ASC) { nodes { name } } }", 2);
        assertCheap("{ rows: vehicles(first: 5, orderBy: NAME_DESC) { nodes { name } } }", 5);
        assertCheap("{ me { rows: crews(orderBy: NAME_ASC) { nodes { name } } } }", 2);
        String cursor = app.as(
                        "op", "{ rows: stops(first: 1) { nodes { tours(last: 2) { pageInfo { startCursor } } } } }")
                .get("rows.nodes[0].tours.pageInfo.startCursor");
        assertCheap("{ stops(first: 1) { nodes { rows: tours(after: \"" + cursor + "\") { nodes { name } } } } }", 1);
    }

    @Test
    void aConnectionThroughMoreJoinRowsThanAreListedIsWhole() {

        app.insert(
                "seats",
                IntStream.range(100, 1101)
                        .mapToObj(i -> "{operatorId: 'op', undercover: false, crewId: " + i + "}")
                        .toArray(String[]::new));
        assertThat(app.as("op", "{ me { crews(orderBy: NAME_ASC) { totalCount nodes { name } } } }")
                        .data())
                .isEqualTo("{'me':{'crews':{'totalCount':2,'nodes':[{'name':'blue'},{'name':'red'}]}}}");
    }
}
