package dev.baton.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import dev.baton.testing.Socket;
import example.depot.MarketFixture;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** {@code now} in rules. */
@OnBothDatabases
class NowTest extends MarketFixture {
    private static final String LIST = "{ bulletins { nodes { text } } }";

    NowTest(Database database) {
        super(database);
    }

    private String post(String text, Instant showAt) {
        return write("postBulletin(text: '%s', showAt: '%s') { id }", text, showAt)
                .get("postBulletin.id");
    }

    @Test
    void aCachedPlanAndAnOpenSubscriptionBothFollowTheClock() {
        String id = post("soon", Instant.now().plus(Duration.ofDays(1)));
        try (Socket socket = Socket.with(app, south).subscribe("subscription { bulletinEdited { text } }")) {
            assertThat(app.send(south, LIST).list("bulletins.nodes")).isEmpty();
            write("showBulletin(id: '%s') { id }", id).data();
            assertThat(app.send(south, LIST).list("bulletins.nodes[*].text")).containsExactly("soon");
            assertThat(socket.data()).isEqualTo("{'bulletinEdited':{'text':'soon'}}");
        }
    }

    @Test
    void theDatabaseIsAskedForARange() {
        assertThat(app.send(south, LIST).commands().toString())
                .contains("\"showAt\": {\"$lte\": {\"$date\"")
                .doesNotContain("$expr");
    }

    @Test
    void aTimeInTheCreateRuleDoesNotMakeAnUpdateAMove() {
        assertThat(refused(() -> write("postBulletin(text: 'late', showAt: '2020-01-01T00:00:00Z') { id }")))
                .startsWith("PERMISSION_DENIED");
        String id = post("shown", Instant.now());
        assertThat(writeAs(south, "editBulletin(id: '%s', showAt: '2020-01-01T00:00:00Z') { text }", id)
                        .value("editBulletin.text"))
                .isEqualTo("shown");
    }
}
