package dev.baton.federation;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import java.util.List;
import java.util.Map;

/** The depot schema as a subgraph, with four voyages. Only the last, from port 1, is open to all. */
final class Voyages {
    private Voyages() {}

    static App start(Database database) {
        App app = App.empty(DepotApplication.class, database, "baton.federation.enabled=true");
        app.insert(
                "voyages",
                "{_id: 'a', shipId: 7, number: 1, charter: 'A', master: 'ann', portId: 2, pilotId: 'pat'}",
                "{_id: 'b', shipId: 7, number: 2, master: 'bob', portId: 2}",
                "{_id: 'c', shipId: 8, number: 1, charter: 'C', master: 'bob', portId: 3}",
                "{_id: 'd', shipId: 9, number: 1, master: 'cy', portId: 1}");
        // The first request of each caller also makes their row.
        List.of("ann", "bob").forEach(user -> app.as(user, "{ __typename }"));
        return app;
    }

    static Map<String, Object> byId(String type, Object raw) {
        return Map.of("__typename", type, "id", App.id(type, raw));
    }

    static String entities(String selection) {
        return "query($given: [_Any!]!) { _entities(representations: $given) { " + selection + " } }";
    }
}
