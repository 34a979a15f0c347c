package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.ReadFixture;
import org.junit.jupiter.api.Test;

/** References, and the connections and lookups that follow them back. */
@OnBothDatabases
class ReferencesTest extends ReadFixture {
    ReferencesTest(Database database) {
        super(database);
    }

    @Test
    void followsEachOfTwoReferencesToOneType() {
        String query =
                "{ depot(code: \"OSL\") { outgoing { totalCount nodes { name to { code } } } incoming { nodes { name } } } secret: depot(code: \"SECRET\") { id } }";
        assertThat(app.as("op", query).data())
                .isEqualTo(
                        "{'depot':{'outgoing':{'totalCount':2,'nodes':[{'name':'light','to':null},{'name':'heavy','to':{'code':'OSL'}}]},"
                                + "'incoming':{'nodes':[{'name':'heavy'}]}},'secret':null}");
    }

    @Test
    void aLookupWithNoArgumentsFollowsAUniqueReferenceBack() {
        assertThat(app.as("op", "{ me { badge { color } } depot(code: \"OSL\") { manager { badge { color } } } }")
                        .data())
                .isEqualTo("{'me':{'badge':{'color':'red'}},'depot':{'manager':{'badge':null}}}");
    }
}
