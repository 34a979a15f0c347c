package example.depot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.util.UUID;
import java.util.function.Supplier;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonInt32;

/**
 * The depot application, with fresh rows for a test that writes. Op manages depots 1 and 2. Boss manages 3, which is
 * public, and 4, which is not.
 */
public abstract class WriteFixture {
    protected static final String RAW_CRATE = "00000000-0000-4000-8000-000000000001";
    protected static final String CRATE = App.id("Crate", RAW_CRATE);
    protected static final String OP = App.id("Operator", "op");

    protected final App app;

    protected WriteFixture(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert("operators", "{_id: 'op'}", "{_id: 'boss'}");
        app.insert(
                "depots",
                "{_id: 1, code: 'ONE', managerId: 'op', legacy: 1, address: {city_name: 'Oslo', street: 'Kaia', gateCode: '1', legacy: 2}}",
                "{_id: 2, managerId: 'op'}",
                "{_id: 3, managerId: 'boss', public: true}",
                "{_id: 4, managerId: 'boss'}");
        app.insert(
                "crates",
                "{_id: {$uuid: '" + RAW_CRATE + "'}, name: 'old', from_depot: 1, to_depot: 2, packerId: 'op'}");
    }

    protected static String depot(int id) {
        return "'" + App.id("Depot", id) + "'";
    }

    protected BsonDocument stored(int depot) {
        return app.rows("depots", new BsonDocument("_id", new BsonInt32(depot))).get(0);
    }

    protected BsonDocument crate() {
        return app.rows("crates", new BsonDocument("_id", new BsonBinary(UUID.fromString(RAW_CRATE))))
                .get(0);
    }

    protected String refused(Supplier<Answer> mutation) {
        Object before = app.snapshot();
        String problem = mutation.get().problem();
        assertThat(app.snapshot()).isEqualTo(before);
        return problem;
    }
}
