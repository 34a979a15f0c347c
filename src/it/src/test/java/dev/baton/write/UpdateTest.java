package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.WriteFixture;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** What an update keeps, and what it stores. */
@OnBothDatabases
class UpdateTest extends WriteFixture {
    UpdateTest(Database database) {
        super(database);
    }

    @Test
    void anUpdateKeepsUnknownFieldsAndTheSiblingsOfAnEmbeddedOne() {
        assertThat(app.mutate(
                                "op",
                                "updateDepot",
                                "id: " + depot(1) + ", address: {city: 'Bergen', street: null}",
                                "code")
                        .data())
                .contains("ONE");
        assertThat(stored(1))
                .isEqualTo(
                        BsonDocument.parse(
                                "{_id: 1, code: 'ONE', managerId: 'op', legacy: 1, address: {city_name: 'Bergen', gateCode: '1', legacy: 2}}"));
    }

    @Test
    void aMissingVersionIsZero() {
        assertThat(app.as("op", "{ crates { nodes { revision } } }").list("crates.nodes[*].revision"))
                .containsExactly(0);
        assertThat(app.mutate("op", "updateCrate", "id: '" + CRATE + "', revision: 0", "crate { revision }")
                        .value("updateCrate.crate.revision"))
                .isEqualTo(1);
    }

    @Test
    void aHiddenFieldIsCheckedAsGivenAndStoredAsTheHookLeftIt() {
        String mutation =
                "mutation($password: String) { updateOperator(id: \"" + OP + "\", password: $password) { name } }";
        assertThat(app.as("op", mutation, "password", "short").problem()).endsWith("Password is too short");
        assertThat(app.as("op", mutation, "password", "long enough").http().body())
                .doesNotContain("hashed", "errors");
        assertThat(app.rows("operators", BsonDocument.parse("{password: 'hashed:11'}")))
                .hasSize(1);
    }
}
