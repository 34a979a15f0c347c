package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.WriteFixture;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.junit.jupiter.api.Test;

/** What {@code @onDelete} does to the rows that refer to a deleted one. */
@OnBothDatabases
class OnDeleteTest extends WriteFixture {
    OnDeleteTest(Database database) {
        super(database);
    }

    @Test
    void setNullClearsTheReferenceAndCountsAsAWrite() {
        assertThat(app.as("op", "mutation { deleteDepot(id: \"" + App.id("Depot", 2) + "\") }")
                        .value("deleteDepot"))
                .isEqualTo(App.id("Depot", 2));
        assertThat(crate()).doesNotContainKey("to_depot").containsEntry("revision", new BsonInt32(1));
    }

    @Test
    void restrictRefusesEvenBelowACascadeAndNamesNoRow() {
        app.insert("records", "{crateId: {$uuid: '" + RAW_CRATE + "'}}");
        String delete = "mutation { deleteDepot(id: \"" + App.id("Depot", 1) + "\") }";
        assertThat(refused(() -> app.as("op", delete)))
                .isEqualTo(
                        "FAILED_PRECONDITION at deleteDepot: This Depot cannot be deleted while other rows depend on it.");
        app.collection("records").deleteMany(new BsonDocument());
        app.as("op", delete).data();
        assertThat(app.collection("crates").countDocuments()).isZero();
    }
}
