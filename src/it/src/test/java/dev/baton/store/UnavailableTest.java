package dev.baton.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoDatabase;
import dev.baton.internal.dev.EmbeddedDatabase;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.workspaces.WorkspacesApplication;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

class UnavailableTest {
    private static final String QUERY = "{ announcements { nodes { id } } }";

    @Test
    void aSlowDatabaseIsUnavailableAndThenRecovers() {
        App app = App.demo(Database.REAL, "baton.limits.timeout=500ms");
        MongoDatabase admin = app.bean(MongoClient.class).getDatabase("admin");
        admin.runCommand(
                BsonDocument.parse(
                        "{configureFailPoint: 'failCommand', mode: {times: 1}, data: {failCommands: ['find'], blockConnection: true, blockTimeMS: 2000}}"));
        assertThat(app.as(null, QUERY).problem())
                .isEqualTo("UNAVAILABLE at announcements.nodes: The database is unreachable or too slow. Try again.");
        assertThat(app.as(null, QUERY).list("announcements.nodes")).hasSize(1);
    }

    @Test
    void aStoppedDatabaseIsUnavailable() {
        try (App app = App.start(WorkspacesApplication.class, Database.EMBEDDED, "baton.limits.timeout=500ms")) {
            app.bean(EmbeddedDatabase.class).close();
            assertThat(app.as("ada", "{ viewer { id } }").problem()).startsWith("UNAVAILABLE at viewer");
        }
    }
}
