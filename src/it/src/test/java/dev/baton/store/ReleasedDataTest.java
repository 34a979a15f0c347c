package dev.baton.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.baton.internal.dev.EmbeddedDatabase;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.workspaces.WorkspacesApplication;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The data folder that the jar of format 1 left, and the answers that it gave. They hold its IDs and cursors, and a
 * mutation with an idempotency key.
 */
class ReleasedDataTest {
    private static InputStream fixture(String name) {
        return ReleasedDataTest.class.getResourceAsStream("/format-1/" + name);
    }

    @Test
    void opensWholeAndGivesTheSameAnswers(@TempDir Path folder) throws IOException {
        try (InputStream packed = new GZIPInputStream(fixture("baton.mv.gz"))) {
            Files.copy(packed, folder.resolve("baton.mv"));
        }
        // A record lasts a day, and the application deletes older ones as it starts.
        try (EmbeddedDatabase database = new EmbeddedDatabase(folder);
                MongoClient client = MongoClients.create(database.connectionString())) {
            assertThat(client.getDatabase("baton")
                            .getCollection("_batonIdempotency")
                            .updateMany(
                                    new BsonDocument(),
                                    BsonDocument.parse("{$set: {expiresAt: {$date: '2999-01-01T00:00:00Z'}}}"))
                            .getMatchedCount())
                    .isOne();
        }
        try (App app = new App(List.of(WorkspacesApplication.class), List.of("baton.data-dir=" + folder))) {
            Object before = app.snapshot();
            String token = "Bearer " + app.token("{'sub': 'ada'}");
            JsonNode exchanges = JsonMapper.shared().readTree(fixture("answers.json"));
            assertThat(exchanges).hasSize(4);
            for (JsonNode exchange : exchanges) {
                Answer answer = app.post(
                        "/graphql",
                        App.body(exchange.get("query").asString()),
                        "Authorization",
                        token,
                        "Idempotency-Key",
                        "format-1");
                assertThat(JsonMapper.shared().readTree(answer.http().body())).isEqualTo(exchange.get("answer"));
            }
            assertThat(app.snapshot()).isEqualTo(before);
        }
    }
}
