package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.WriteFixture;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Mutations that a team's Java serves. */
@OnBothDatabases
class CustomMutationsTest extends WriteFixture {
    CustomMutationsTest(Database database) {
        super(database);
    }

    @Test
    void aCustomMutationIsAllOrNothingFromAnyThread() {
        String rename =
                "mutation($ids: [ID!]!, $name: String!, $then: String) { rename(ids: $ids, name: $name, then: $then) { name } }";
        List<String> one = List.of(CRATE);
        assertThat(refused(() ->
                        app.as("op", rename, "ids", List.of(CRATE, App.id("Crate", UUID.randomUUID())), "name", "new")))
                .startsWith("NOT_FOUND");
        assertThat(refused(() -> app.as("op", rename, "ids", one, "name", "rude")))
                .endsWith("You may not use Mutation.rename.");
        assertThat(refused(() -> app.as("op", rename, "ids", one, "name", "new", "then", "swallow a failure")))
                .endsWith("Id is already taken");
        assertThat(refused(() -> app.as("op", rename, "ids", one, "name", "new", "then", "stamp")))
                .endsWith("You may not write Crate.packer, which the server sets.");
        assertThat(refused(() ->
                        app.send(app.token("{'sub': 'op', 'roles': ['guest']}"), rename, "ids", one, "name", "new")))
                .startsWith("PERMISSION_DENIED");
        assertThat(app.as("op", rename, "ids", one, "name", "new").list("rename[*].name"))
                .containsExactly("new");
    }

    @Test
    void aTeamsOwnDgsMutationAnswersWithTheStoredState() {
        String field = ": renameByHand(id: \"" + CRATE + "\", name: \"%s\") { name revision } ";
        assertThat(app.as("op", "mutation { a" + field.formatted("x") + "b" + field.formatted("y") + "}")
                        .data())
                .isEqualTo("{'a':{'name':'x','revision':1},'b':{'name':'y','revision':2}}");
    }
}
