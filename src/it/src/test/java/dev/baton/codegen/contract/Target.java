package dev.baton.codegen.contract;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import example.depot.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A real server with data, and the personas to test it as. The first of them sees the most. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum Target {
    BUNDLED("schema", "{'sub': 'ada', 'roles': ['admin']}", "{'sub': 'ben'}"),
    DEPOT(
            "src/it/src/test/schema",
            "{'sub': 'boss', 'roles': ['auditor', 'guard'], 'scope': 'audit'}",
            "{'sub': 'op'}");

    final String schema;
    final List<String> personas;

    Target(String schema, String... personas) {
        this.schema = schema;
        this.personas = List.of(personas);
    }

    /** The shared server, with the same rows on every call. */
    App reset(Database database) {
        if (this == BUNDLED) {
            return App.demo(database);
        }
        App app = App.empty(DepotApplication.class, database);
        app.insert(
                "operators",
                "{_id: 'op', name: 'Op', level: 1, homeId: 1}",
                "{_id: 'boss', name: 'Boss', level: 3, homeId: 3}");
        app.insert("badges", "{_id: " + oid(1) + ", holderId: 'op', color: 'red'}");
        app.insert(
                "depots",
                "{_id: 1, code: 'OSL', public: true, default: 7, class: 'default', managerId: 'boss', address: {city_name: 'Oslo', gateCode: '1234', corners: [[1, 2.5]]}}",
                "{_id: {$numberLong: '9007199254740993'}, code: \"it's \\\"big\\\"\", public: true, class: 'class', managerId: 'op'}",
                "{_id: 3, code: 'SECRET', public: false, default: 7, managerId: 'boss'}",
                "{_id: 10, public: true, default: -1, class: 'low', managerId: 'boss'}");
        app.insert(
                "crates",
                "{_id: " + uuid("01")
                        + ", name: 'a.*b', from_depot: 1, to_depot: 3, weight: 1, pieces: 2, fragile: true, worth: 5, appraiserId: 'op', tags: ['a', 'b'], packedAt: {$date: '2026-01-02T00:00:00Z'}}",
                "{_id: " + uuid("f2")
                        + ", name: 'Ünï', from_depot: 1, to_depot: 1, weight: 9.5, pieces: 2, fragile: false, class: 'high', appraiserId: 'op', tags: ['b'], packedAt: {$date: '2026-01-02T00:00:00.001Z'}}",
                "{_id: " + uuid("83") + ", name: 'hidden', from_depot: 3, to_depot: 1, worth: 9}",
                "{_id: " + uuid("44")
                        + ", name: 'shared', from_depot: 3, to_depot: 1, weight: 1, shares: [{withId: 'op'}]}",
                "{_id: " + uuid("25")
                        + ", from_depot: {$numberLong: '9007199254740993'}, to_depot: 1, worth: 1, class: 'default'}");
        app.insert(
                "labels",
                "{_id: 'urn:a:b', text: 'colons', note: 'n'}",
                "{_id: 'é', text: ''}",
                "{_id: 'wip', text: 'wip', draft: true}");
        app.insert(
                "records",
                "{_id: " + oid(1) + ", labelId: 'wip', reference: " + oid(9) + "}",
                "{_id: " + oid(2) + ", crateId: " + uuid("83") + ", reference: 'r'}");
        app.insert(
                "permits",
                "{_id: " + oid(1) + ", depotId: 1, site: {depotId: 3, bay: 1}}",
                "{_id: " + oid(2) + ", depotId: 1}");
        Rows.insert(app);
        return app;
    }

    /** Runs {@code baton test} as this target's personas. */
    Run test(int port, String... more) {
        Stream<String> cast = personas.stream().map(persona -> "--dev-persona=" + persona.replace('\'', '"'));
        return Run.of(schema, port, Stream.concat(cast, Arrays.stream(more)).toArray(String[]::new));
    }

    private static String oid(int number) {
        return "{$oid: '" + "%024x".formatted(number) + "'}";
    }

    private static String uuid(String start) {
        return "{$uuid: '" + start + "000000-0000-4000-8000-000000000000'}";
    }
}
