package dev.baton.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.baton.internal.limit.Admission;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Transport;
import example.depot.DepotApplication;
import java.util.UUID;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadSizeTest {
    private static final String TOO_LARGE = "whose rows take at most 2097152 bytes";

    private static App withLargeRows(Database database) {
        App app = App.empty(DepotApplication.class, database, "baton.limits.read-size=2MB");
        app.insert(
                "depots",
                IntStream.range(0, 30)
                        .mapToObj(i -> "{_id: " + i + ", public: true, region: '" + "x".repeat(100_000) + "'}")
                        .toArray(String[]::new));
        return app;
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void aQueryThatReadsTooMuchIsRefusedWholeOnEveryTransport(Database database) {
        App app = withLargeRows(database);
        for (Transport transport : Transport.values()) {
            assertThat(transport.send(app, "ada", "{ depots(first: 30) { nodes { region } } }"))
                    .as(transport.name())
                    .contains(TOO_LARGE, "BAD_REQUEST")
                    .doesNotContain("'data'");
        }
        assertThat(app.as("ada", "{ depots(first: 15) { nodes { region } } }").list("depots.nodes"))
                .hasSize(15);

        await().until(() -> app.bean(Admission.class).reserved() == 0);
    }

    @ParameterizedTest
    @EnumSource(Database.class)
    void aMutationWhosePayloadReadsTooMuchStaysCommitted(Database database) {
        App app = withLargeRows(database);
        app.collection("depots")
                .updateOne(BsonDocument.parse("{_id: 0}"), BsonDocument.parse("{$set: {managerId: 'ada'}}"));
        app.insert(
                "crates",
                IntStream.range(0, 30)
                        .mapToObj(i -> "{_id: {$uuid: '" + new UUID(0, i) + "'}, from_depot: 0, to_depot: " + i + "}")
                        .toArray(String[]::new));
        Answer answer = app.mutate(
                "ada",
                "updateDepot",
                "id: '" + App.id("Depot", 0) + "', code: 'NEW'",
                "code outgoing(first: 30) { nodes { to { region } } }");
        assertThat(answer.problems()).isNotEmpty().allMatch(problem -> problem.contains(TOO_LARGE));
        assertThat(answer.<String>partial("updateDepot.code")).isEqualTo("NEW");
    }
}
