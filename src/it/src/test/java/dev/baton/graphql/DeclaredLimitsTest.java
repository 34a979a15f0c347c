package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeclaredLimitsTest {
    private final App app = App.empty(DepotApplication.class, Database.EMBEDDED);

    @Test
    void aConnectionsOwnPageSizeMayBeLowerOrHigherThanTheSetting() {
        app.insert("depots", "{_id: 1, public: true}");
        app.insert(
                "crates",
                IntStream.range(0, 160)
                        .mapToObj(n -> "{_id: {$uuid: '" + new UUID(0, n) + "'}, from_depot: 1}")
                        .toArray(String[]::new));
        String query = "{ depots(first: 1) { nodes { page: %s(first: %d) { nodes { id } } } } }";
        assertThat(app.as("op", query.formatted("fewCrates", 30)).list("depots.nodes[0].page.nodes"))
                .hasSize(30);
        assertThat(app.as("op", query.formatted("manyCrates", 150)).list("depots.nodes[0].page.nodes"))
                .hasSize(150);
        assertThat(app.as("op", query.formatted("fewCrates", 31)).problem())
                .endsWith("expected a number from 0 to 30, but got 31.");
        assertThat(app.as("op", query.formatted("manyCrates", 501)).problem()).endsWith("from 0 to 500, but got 501.");
        assertThat(app.as("op", query.formatted("outgoing", 150)).problem()).endsWith("from 0 to 100, but got 150.");
    }

    @Test
    void aCustomFieldsCountIsCheckedBeforeItsCodeRuns() {
        assertThat(app.as("op", "{ squares }").data()).isEqualTo("{'squares':[1,4]}");
        assertThat(app.as("op", "query($n: Int) { squares(limit: $n) }", "n", 51)
                        .problem())
                .isEqualTo("BAD_REQUEST at squares: Argument 'limit': expected a number from 0 to 50, but got 51.");
    }

    @Test
    void aDeclaredCostCountsForEachCallBesideTheRows() {
        String three = "query($n: Int) { a: squares b: squares(limit: $n) c: squares(limit: null) }";
        assertThat(app.as("op", three, "n", 7).problem())
                .contains("reaches 60059 here, with 60000 for the cost of its fields");
        assertThat(app.as("op", three).problem()).contains("reaches 60054 here");
        assertThat(app.as("op", "{ depots(first: 100) { nodes { manyCrates(first: 493) { nodes { id } } } } }")
                        .problem())
                .contains("reaches 50100 here, with 700 for the cost of its fields");
    }
}
