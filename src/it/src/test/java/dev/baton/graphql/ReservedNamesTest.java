package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.ReadFixture;
import org.junit.jupiter.api.Test;

/** Fields and enum values whose names Java reserves. */
@OnBothDatabases
class ReservedNamesTest extends ReadFixture {
    ReservedNamesTest(Database database) {
        super(database);
    }

    @Test
    void servesAwkwardNames() {
        String query = "{ depots(filter: {class: {in: [default, class]}, public: {eq: true}}, orderBy: CLASS_DESC) {"
                + " nodes { class default public hashCode address { city corners } } } }";
        assertThat(app.as("op", query).data())
                .isEqualTo(
                        "{'depots':{'nodes':[{'class':'default','default':7,'public':true,'hashCode':'h','address':{'city':'Oslo','corners':[[1.0,2.5]]}},"
                                + "{'class':'class','default':null,'public':true,'hashCode':null,'address':null}]}}");
    }
}
