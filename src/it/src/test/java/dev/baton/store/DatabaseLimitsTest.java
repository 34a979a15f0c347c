package dev.baton.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.mongodb.client.MongoClient;
import com.mongodb.client.model.Updates;
import dev.baton.internal.write.CascadeWorker;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.Socket;
import java.time.Duration;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.RawBsonDocument;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What MongoDB refuses, and what a client is then told. */
class DatabaseLimitsTest {
    private static final int DOCUMENT_BYTES = 16 << 20;

    private final App app = App.demo(Database.REAL);

    @AfterEach
    void stopFailing() {
        admin("{configureFailPoint: 'failCommand', mode: 'off'}");
    }

    private void admin(String command) {
        app.bean(MongoClient.class).getDatabase("admin").runCommand(BsonDocument.parse(command));
    }

    private void fail(int times, String data) {
        admin("{configureFailPoint: 'failCommand', mode: {times: " + times + "}, data: {" + data + "}}");
    }

    /** Fills a field that the schema does not know, until the row has about this size. */
    private void pad(String collection, BsonDocument row, int bytes) {
        int size = app.database()
                .getCollection(collection, RawBsonDocument.class)
                .find(row)
                .first()
                .getByteBuffer()
                .remaining();
        app.collection(collection).updateOne(row, Updates.set("padding", "x".repeat(bytes - size)));
    }

    private Answer update(String fields) {
        return app.mutate("ada", "updatePost", "id: '" + Demo.WELCOME_POST + "', " + fields, "clientMutationId");
    }

    @Test
    void aRowNearSixteenMegabytesIsWrittenAndToldButCannotPassThem() {
        pad("posts", Demo.row("Post", 1), DOCUMENT_BYTES - 200);
        try (Socket ben = Socket.of(app, "ben").subscribe("subscription { postUpdated { title } }")) {
            assertThat(update("body: '" + "y".repeat(19_000) + "'").problem())
                    .isEqualTo(
                            "BAD_REQUEST at updatePost: The row would pass MongoDB's limit of 16 MB for one document.");
            update("title: 'fits'").data();
            assertThat(ben.data()).contains("fits");
        }
    }

    @Test
    void rowsThatAreTooLargeTogetherAreReadApart() {
        pad("posts", Demo.row("Post", 1), 9 << 20);
        pad("channels", Demo.row("Channel", 1), 9 << 20);
        assertThat(app.as("ben", "{ node(id: \"" + Demo.WELCOME_POST + "\") { ... on Post { channel { name } } } }")
                        .value("node.channel.name"))
                .isEqualTo("general");
        app.mutate("ben", "createComment", "postId: '" + Demo.WELCOME_POST + "', text: 'apart'", "clientMutationId")
                .data();
        assertThat(app.rows("comments", BsonDocument.parse("{text: 'apart'}"))).hasSize(1);
    }

    @Test
    void aTransactionThatOutgrowsTheCacheIsRefusedAndNotRetried() {
        fail(1, "failCommands: ['update'], errorCode: 388");
        assertThat(update("title: 'large'").problem())
                .isEqualTo(
                        "BAD_REQUEST at updatePost: This writes more than MongoDB takes in one transaction. Split it up.");
    }

    /** FailedToSatisfyReadPreference, NetworkInterfaceExceededTimeLimit and TemporarilyUnavailable: none is retried. */
    @ParameterizedTest
    @ValueSource(ints = {133, 202, 365})
    void aShardThatIsAwayIsUnavailable(int code) {
        fail(1, "failCommands: ['find'], errorCode: " + code);
        assertThat(app.as(null, "{ announcements { nodes { id } } }").problem()).startsWith("UNAVAILABLE");
    }

    @Test
    void aSweepWhoseBatchIsTooLargeGoesOnWithSmallerOnes() {
        app.collection("notifications")
                .insertMany(IntStream.range(0, 1500)
                        .mapToObj(i -> new BsonDocument("commentId", Demo.raw("Comment", 1)))
                        .toList());
        // Only a sweep deletes a job.
        fail(
                1,
                "failCommands: ['delete'], errorCode: 388, namespace: '"
                        + app.collection(CascadeWorker.JOBS).getNamespace() + "'");
        app.mutate("ada", "deletePost", "id: '" + Demo.WELCOME_POST + "'", "deletedId")
                .data();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> app.collection(CascadeWorker.JOBS).countDocuments() == 0);
        assertThat(app.rows("notifications", new BsonDocument("commentId", Demo.raw("Comment", 1))))
                .isEmpty();
    }
}
