package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.PlainDgs;
import example.depot.ReadFixture;
import org.junit.jupiter.api.Test;
import org.springframework.graphql.execution.GraphQlSource;

/** A team's own DataLoaders and instrumentation beside the generated fetchers. */
@OnBothDatabases
class PlainDgsTest extends ReadFixture {
    PlainDgsTest(Database database) {
        super(database);
    }

    @Test
    void aTeamsDataLoaderBatchesBesidePlainFields() {
        assertThat(app.as("op", "{ depots { pageInfo { __typename } nodes { code whisper } } }")
                        .list("depots.nodes[*].whisper"))
                .containsExactly("one of 2", "one of 2");
    }

    @Test
    void aTeamsInstrumentationSeesEveryFieldAndOnlyWithoutOneAreLeavesReadOutsideTheEngine() {
        PlainDgs.FieldCounter counter =
                app.bean(org.springframework.core.env.Environment.class).containsProperty("spring.mongodb.uri")
                        ? null
                        : app.bean(PlainDgs.FieldCounter.class);
        boolean lean = app.bean(GraphQlSource.class).graphQl().getQueryStrategy()
                instanceof dev.baton.internal.graphql.execution.InlineLeafStrategy;
        assertThat(lean).isEqualTo(counter == null);
        if (counter != null) {
            counter.fields.set(0);
            app.as("op", "{ depots { nodes { code } } }").data();
            assertThat(counter.fields).hasValue(4);
        }
    }
}
