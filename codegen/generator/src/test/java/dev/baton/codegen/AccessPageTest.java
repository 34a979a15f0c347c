package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.codegen.page.AccessPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessPageTest {
    private static final String NOTES = """
            type Query { notes: NoteConnection }
            type User @collection(name: "users", id: STRING) @viewer @allow(to: READ, if: "true") { id: ID! level: Int }
            type Note @collection(name: "notes") @connection @scopes(read: ["a", "b"]) @allow(to: READ, if: "%s") {
              id: ID!
              owner: User @stored(as: "by")
              parent: Note
              replies: NoteConnection
              text: String
              tags: [String]
              at: DateTime
            }
            """;

    @TempDir
    Path folder;

    private Path schema(String rule) throws IOException {
        Path schema = Files.createDirectories(folder.resolve("schema"));
        Files.writeString(schema.resolve("s.graphqls"), NOTES.formatted(rule));
        return schema;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            owner == viewer => its `owner` is the caller
            parent.owner.level > viewer.level => its `parent`'s `owner`'s `level` is greater than the caller's `level`
            !(text == null || at < '2026-01-01T00:00:00Z') => its `text` is set and its `at` is no earlier than `2026-01-01T00:00:00Z`
            !(hasRole('a') && hasScope('b')) && owner != viewer => (the caller lacks the role `a` or the caller lacks the scope `b`) and its `owner` is not the caller
            hasRole('a') || can(READ, owner) => the caller has the role `a`;<br>or if the caller may [read](#user) its `owner`
            !(claims.team.tag in tags) => the token's claim `team.tag` is not among its `tags`
            !replies.exists(r, r.owner == owner && r.text != 'x') => it has no Note whose `owner` is its `owner` and whose `text` is not `x`
            replies.exists(r, r.replies.exists(s, s.owner == r.owner || hasRole('a'))) => it has a Note where that Note has a Note where that further Note's `owner` is that Note's `owner` or the caller has the role `a`
            text == '<b>|`' => its `text` is `` <b>\\|` ``
            """)
    void saysARuleInWords(String rule, String words) throws IOException {
        assertThat(AccessPage.of(Generator.check(schema(rule)).model()))
                .contains("| Read | Anyone signed in, if " + words + ". | `a`, `b` |");
    }

    @Test
    void aCreateThatMayUpdateIsListedUnderBothActions(@TempDir Path schema) throws IOException {
        Files.writeString(schema.resolve("s.graphqls"), """
                type Mutation {
                  put(id: ID!): Tag @create(type: "Tag", ifExists: UPDATE)
                  keep(id: ID!): Tag @create(type: "Tag", ifExists: KEEP)
                  touch(ids: [ID!]!): Int @update(type: "Tag", many: true)
                }
                type Tag implements Node @collection(name: "tags") @allow(to: [READ, CREATE, UPDATE], if: "true") { id: ID! }
                """);
        assertThat(AccessPage.of(Generator.check(schema).model())).contains("| `put`, `keep` |", "| `put`, `touch` |");
    }

    @Test
    void showsPublicTypesFieldRulesAndEmbeddedDocuments() throws IOException {
        assertThat(AccessPage.of(
                        Generator.check(Path.of("src/it/src/test/schema")).model()))
                .contains(
                        "| Read | Anyone, even with no token, if its `draft` is not true. | none |",
                        "| Create | Anyone signed in, or anyone through `suggestLabel`. | none |",
                        "| Delete | Nobody. |",
                        "| `gateCode` | Update | Those who may update the row, if the caller has the role `guard`. |",
                        "| `password` | Read | Nobody. |",
                        "| `Mutation.rename` | Anyone signed in, if the caller lacks the role `guest`. |",
                        "it is the `from` of no Crate whose `weight` is greater than 5",
                        "Whoever deletes its `to` clears that field.",
                        "tCrate -->|\"to\"| tDepot",
                        "tDepot -.->|\"address\"| tAddress",
                        "or if its `showAt` is no later than `now`.",
                        "| Update | its earlier `phase` is not `SHIPPED`;<br>or that its `phase` is `SHIPPED`. |",
                        "Only the server writes its `buyer`, `total`.");
    }

    @Test
    void aStalePageFailsTheBuild() throws IOException {
        Path page = folder.resolve("access.md");
        Main.main(new String[] {"--schema=" + schema("true"), "--write-access=" + page});
        Main.main(new String[] {"--schema=" + schema("true"), "--check-access=" + page});
        assertThatThrownBy(() ->
                        Main.main(new String[] {"--schema=" + schema("owner == viewer"), "--check-access=" + page}))
                .hasMessageContaining("access.md is stale");
    }

    @Test
    void itWordsListsDbRefsAndSharedCollections() throws IOException {
        assertThat(AccessPage.of(
                        Generator.check(Path.of("src/it/src/test/schema")).model()))
                .contains(
                        "the caller is among its `planners`",
                        "its `agent`'s `secret` is not true",
                        "Whoever deletes one of its `stops` takes that one out of the list.",
                        "tTour -->|\"vehicle\"| tBarge",
                        "## Vehicle\n\nEach row is under the rules and scopes of its own type: [Barge](#barge) or [Truck](#truck).");
    }
}
