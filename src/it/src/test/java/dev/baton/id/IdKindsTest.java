package dev.baton.id;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.ReadFixture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Global IDs of each kind of {@code _id}, and ID fields. */
@OnBothDatabases
class IdKindsTest extends ReadFixture {
    IdKindsTest(Database database) {
        super(database);
    }

    @Test
    void everyKindOfIdRoundTrips() {
        List<String> ids = List.of(
                App.id("Depot", 1),
                App.id("Depot", 9007199254740993L),
                App.id("Crate", LIGHT),
                App.id("Label", "urn:a:b"),
                App.id("Label", HEX),
                App.id("Record", HEX));
        Answer answer = app.as(
                "op", "query($ids: [ID!]!) { nodes(ids: $ids) { id ... on Record { label { text } } } }", "ids", ids);
        assertThat(answer.list("nodes[*].id")).isEqualTo(ids);
        assertThat(answer.value("nodes[5].label.text")).isEqualTo("hex");
    }

    @Test
    void anIdOfAnotherKindOrOfAnUnlistedTypeIsRefused() {
        for (String id : List.of(
                App.id("Depot", "01"),
                App.id("Depot", HEX),
                App.id("Crate", "1-2-3-4-5"),
                App.id("Record", 1),
                App.id("Badge", HEX))) {
            assertThat(app.as("op", "query($id: ID!) { node(id: $id) { id } }", "id", id)
                            .problem())
                    .startsWith("BAD_REQUEST at node: Argument 'id'");
        }
    }

    @Test
    void anIdFieldIsFoundByWhatItShows() {
        app.insert("records", "{reference: {$oid: '" + HEX + "'}}", "{reference: '" + HEX + "'}");
        assertThat(app.as("op", "{ records(filter: {reference: {eq: \"" + HEX + "\"}}) { nodes { reference } } }")
                        .list("records.nodes[*].reference"))
                .containsExactly(HEX, HEX);
    }
}
