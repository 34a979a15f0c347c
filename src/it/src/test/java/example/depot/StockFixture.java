package example.depot;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.util.List;
import org.bson.BsonDocument;

/** Op keeps shelf A and owns the articles a and b. Boss keeps shelf B, and owns one listed article and one secret. */
public abstract class StockFixture extends WriteFixture {
    protected StockFixture(Database database) {
        super(database);
        app.insert("shelves", "{_id: 101, code: 'A', keeperId: 'op'}", "{_id: 102, code: 'B', keeperId: 'boss'}");
        app.insert(
                "articles",
                row(1, "sku: 'a', units: 1, cost: 5, ownerId: 'op'"),
                row(2, "sku: 'b', units: 2, ownerId: 'op'"),
                row(3, "sku: 'listed', units: 3, listed: true, ownerId: 'boss'"),
                row(4, "sku: 'secret', units: 1, ownerId: 'boss'"));
    }

    protected static String row(int id, String fields) {
        return "{_id: {$oid: '%024x'}, %s}".formatted(id, fields);
    }

    /** An article's global ID, in single quotes. */
    protected static String article(int id) {
        return "'" + App.id("Article", "%024x".formatted(id)) + "'";
    }

    /** Runs a mutation as op. Its text has single quotes. */
    protected Answer send(String fields) {
        return app.as("op", "mutation { " + fields.replace('\'', '"') + " }");
    }

    /** Each stored article as {@code sku=units}. */
    protected List<String> stock() {
        return app.rows("articles", new BsonDocument()).stream()
                .map(row -> row.getString("sku").getValue() + "="
                        + (row.containsKey("units") ? row.getInt32("units").getValue() : "none"))
                .sorted()
                .toList();
    }
}
