package dev.baton.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Collation;
import com.mongodb.client.model.CollationStrength;
import com.mongodb.client.model.CreateCollectionOptions;
import com.mongodb.client.model.IndexOptions;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.workspaces.WorkspacesApplication;
import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** Collections and indexes that ignore case. */
class CollationTest {
    private static final Collation ANY_CASE = Collation.builder()
            .locale("en")
            .collationStrength(CollationStrength.SECONDARY)
            .build();

    private final List<String> database = Database.REAL.settings();

    private App start(String mode) {
        return new App(
                List.of(WorkspacesApplication.class),
                Stream.concat(database.stream(), Stream.of("baton.indexes=" + mode))
                        .toList());
    }

    @Test
    void aDefaultCollationWidensNoRuleAndItsIndexesGetTwins() {
        try (App app = start("off")) {
            app.database().createCollection("workspaces", new CreateCollectionOptions().collation(ANY_CASE));
            app.collection("workspaces")
                    .createIndex(BsonDocument.parse("{name: 1, _id: 1}"), new IndexOptions().name("baton_name__id"));
            app.insert(
                    "workspaces",
                    "{ownerId: 'Ben', name: 'Not his'}",
                    "{ownerId: 'ben', name: 'apple'}",
                    "{ownerId: 'ben', name: 'Pear'}");
        }
        try (App app = start("create")) {
            assertThat(app.as("ben", "{ workspaces(orderBy: NAME_ASC) { totalCount nodes { name } } }")
                            .data())
                    .isEqualTo("{'workspaces':{'totalCount':2,'nodes':[{'name':'Pear'},{'name':'apple'}]}}");
            assertThat(app.collection("workspaces").listIndexes())
                    .filteredOn(index -> index.containsKey("collation"))
                    .map(index -> index.getString("name"))
                    .containsExactlyInAnyOrder("_id_", "baton_name__id");
            app.collection("workspaces").dropIndex("baton_name__id_simple");
        }
        start("verify").close();
    }

    @Test
    void aClashInACollatedIndexNamesItsField() {
        try (App app = start("create")) {
            app.collection("workspaces")
                    .createIndex(
                            BsonDocument.parse("{name: 1}"),
                            new IndexOptions().unique(true).collation(ANY_CASE));
            app.mutate("ben", "createWorkspace", "name: 'Harbour'", "clientMutationId")
                    .data();
            assertThat(app.mutate("ben", "createWorkspace", "name: 'harbour'", "clientMutationId")
                            .http()
                            .body())
                    .contains("\"key\":\"name\"", "is already taken");
        }
    }
}
