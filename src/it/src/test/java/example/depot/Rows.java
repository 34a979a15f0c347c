package example.depot;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.stream.Collectors;

/** Rows for {@code ledger.graphqls} and {@code fleet.graphqls}. */
public final class Rows {
    public static final String ACME = "00000000000000000000000a";
    public static final String BOLT = "00000000000000000000000b";
    public static final String SPY = "00000000000000000000000c";
    public static final String TOKEN = "00112233-4455-6677-8899-aabbccddeeff";
    public static final String OLD_TOKEN = "ffeeddcc-bbaa-9988-7766-554433221100";

    private Rows() {}

    /** The shared server with both sets of rows. */
    public static App app(Database database) {
        App app = App.empty(DepotApplication.class, database);
        app.insert("operators", "{_id: 'op', name: 'Op'}", "{_id: 'boss', name: 'Boss'}");
        insert(app);
        return app;
    }

    public static void insert(App app) {
        app.insert(
                "clients",
                "{_id: " + oid(ACME) + ", name: 'Acme', secret: false}",
                "{_id: " + oid(BOLT) + ", name: 'Bolt', secret: false}",
                "{_id: " + oid(SPY) + ", name: 'Spy', secret: true}");
        app.insert(
                "invoices",
                "{_id: 1, client_id: '" + ACME + "', agent: " + ref(BOLT) + ", copy_ids: [" + ref(BOLT) + ", "
                        + ref(ACME) + ", " + ref(BOLT)
                        + "], issued_on: {$date: '2026-03-01T00:00:00Z'}, serial_number: {$numberLong: '9007199254740993'}, amount_due: {$numberDecimal: '19.90'}, tax_rate: {$numberDecimal: '0.1'}, token: {$uuid: '"
                        + TOKEN + "'}, java_token: " + legacy("d2ZVRDMiEQD/7t3Mu6qZiA==")
                        + ", period: 202603, raw_data: {a: [1, null, {b: 2.5}]}}",
                "{_id: 2, client_id: " + oid(ACME) + ", agent: {$ref: 'clients', $id: " + oid(ACME)
                        + ", $db: 'old'}, issued_on: {$date: '2026-03-31T23:30:00Z'}, serial_number: 7, amount_due: 0.1, tax_rate: 0.1, token: "
                        + legacy("/+7dzLuqmYh3ZlVEMyIRAA==") + ", period: 202512}",
                "{_id: 3, client_id: '" + BOLT
                        + "', issued_on: {$date: '2026-04-01T00:00:00Z'}, amount_due: {$numberDecimal: '0.1'}, tax_rate: 1}",
                "{_id: 4, client_id: '" + SPY + "', serial_number: 8.0, amount_due: {$numberLong: '5'}, copy_ids: ["
                        + ref(SPY) + ", " + ref(BOLT) + "]}",
                "{_id: 5, client_id: '" + SPY + "', agent: " + ref(SPY) + ", token: "
                        + legacy("AAAAAAAAAAAAAAAAAAAABQ==") + "}");
        app.insert(
                "stops",
                "{_id: 1, name: 'Oslo', closed: false, code: 'x'}",
                "{_id: 2, name: 'Bergen', closed: false}",
                "{_id: 3, name: 'Area 51', closed: true}",
                "{_id: 4, name: 'Alta', closed: false}");
        app.insert(
                "tours",
                "{_id: 1, name: 'coast', private: false, stopIds: [2, 1, 2], vehicleId: 1, truckId: 1, spareIds: [3, 2, 1]}",
                "{_id: 2, name: 'b-road', private: false, stopIds: [3, 1, 99], vehicleId: 3, truckId: 3}",
                "{_id: 3, name: 'secret', private: true, plannerIds: ['boss'], stopIds: [4, 1], crewIds: [2]}",
                "{_id: 4, name: 'a-road', private: false, stopIds: [1], truckId: 2}",
                "{_id: 5, name: 'empty', private: false}");
        app.insert(
                "crews",
                "{_id: 1, name: 'red', disbanded: false}",
                "{_id: 2, name: 'blue', disbanded: false}",
                "{_id: 3, name: 'gone', disbanded: true}",
                "{_id: 4, name: 'covert', disbanded: false}");
        app.insert(
                "seats",
                seat("op", 1, false),
                seat("op", 1, false),
                seat("op", 2, false),
                seat("op", 3, false),
                seat("op", 4, true),
                seat("boss", 2, false));
        app.insert(
                "vehicles",
                "{_id: 1, kind: 'truck', name: 'big', plate: 'A', crewId: 1}",
                "{_id: 2, kind: 'truck', name: 'small', plate: 'B'}",
                "{_id: 3, kind: 'Barge', name: 'flat', draught: 1, crewId: 1, plate: 'C'}",
                "{_id: 4, kind: 'Barge', name: 'deep', draught: 9}",
                "{_id: 5, kind: 'truck', name: 'scrap', plate: 'D', draught: 1}",
                "{_id: 6, kind: 'bicycle', name: 'odd', crewId: 1}");
    }

    public static String oid(String hex) {
        return "{$oid: '" + hex + "'}";
    }

    public static String ref(String hex) {
        return "{$ref: 'clients', $id: " + oid(hex) + "}";
    }

    public static String legacy(String base64) {
        return "{$binary: {base64: '" + base64 + "', subType: '03'}}";
    }

    /** A global ID as a GraphQL literal. */
    public static String id(String type, Object raw) {
        return '"' + App.id(type, raw) + '"';
    }

    private static String seat(String operator, int crew, boolean undercover) {
        return "{operatorId: '" + operator + "', crewId: " + crew + ", undercover: " + undercover + "}";
    }

    /** The raw ids of the invoices that a connection with these arguments holds. */
    public static String invoices(App app, String arguments) {
        return app.as("op", "{ invoices(" + arguments + ") { nodes { id } } }").list("invoices.nodes[*].id").stream()
                .map(id -> new String(Base64.getDecoder().decode(id.toString()), StandardCharsets.UTF_8)
                        .replace("Invoice:", ""))
                .collect(Collectors.joining());
    }

    public static App declarations(Database database) {
        App app = App.empty(DepotApplication.class, database);
        app.insert("operators", "{_id: 'op', name: 'Op'}");
        app.insert(
                "declarations",
                "{_id: 1, title: 'Green apples', goods: ['crates'], sealed: false, tariffId: 1, language: 'klingon'}",
                "{_id: 2, title: 'Diesel', goods: ['barrels', 'green paint'], sealed: false, tariffId: 2}",
                "{_id: 3, title: 'Evergreen pears', sealed: false, tariffId: 1}",
                "{_id: 4, title: 'Green secrets', sealed: true, tariffId: 3}",
                "{_id: 5, title: 'A green girder', sealed: false, tariffId: 3}",
                "{_id: 6, title: 'Lost', sealed: false, tariffId: 9}");
        return app;
    }
}
