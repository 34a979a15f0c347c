package example.depot;

import dev.baton.data.Context;
import dev.baton.data.Contexts;
import dev.baton.testing.App;
import dev.baton.testing.Database;

/** The depot application, with fresh rows for a test that subscribes. */
public abstract class EventFixture {
    protected final App app;
    protected final Context system;

    protected EventFixture(Database database) {
        app = App.empty(DepotApplication.class, database);
        system = app.bean(Contexts.class).system();
        app.insert("operators", "{_id: 'ann', level: 2}", "{_id: 'bob', level: 1}");
        app.insert("depots", "{_id: 1, code: 'open', public: true}", "{_id: 2, code: 'anns', managerId: 'ann'}");
    }
}
