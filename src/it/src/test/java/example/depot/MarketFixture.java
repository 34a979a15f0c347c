package example.depot;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.assertj.core.api.Assertions;
import org.bson.BsonDocument;

/** Two callers of different markets, and no rows. */
@SuppressWarnings("AnnotateFormatMethod")
public abstract class MarketFixture {
    protected final App app;
    protected final String north;
    protected final String south;

    protected MarketFixture(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert("operators", "{_id: 'nora'}", "{_id: 'sam'}");
        north = app.token("{'sub': 'nora', 'claims': {'market': 'north'}}");
        south = app.token("{'sub': 'sam', 'claims': {'market': 'south'}}");
    }

    /** Runs a mutation in the north. Its text has single quotes, and is then formatted. */
    protected Answer write(String fields, Object... parts) {
        return writeAs(north, fields, parts);
    }

    protected Answer writeAs(String token, String fields, Object... parts) {
        return app.send(token, "mutation { " + fields.formatted(parts).replace('\'', '"') + " }");
    }

    protected Answer read(String fields, Object... parts) {
        return app.send(north, "{ " + fields.formatted(parts).replace('\'', '"') + " }");
    }

    /** Adds a ware in the north, and gives its ID. */
    protected String ware(String arguments) {
        return write("addWare(%s) { id }", arguments).get("addWare.id");
    }

    /** The one error of a mutation that must change nothing. */
    protected String refused(Supplier<Answer> mutation) {
        Map<String, Set<BsonDocument>> before = app.snapshot();
        String problem = mutation.get().problem();
        Assertions.assertThat(app.snapshot()).isEqualTo(before);
        return problem;
    }
}
