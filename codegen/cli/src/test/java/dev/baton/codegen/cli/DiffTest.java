package dev.baton.codegen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiffTest {
    private static final String EARLIER = """
            type Query { node(id: ID!): Node  find(text: String, first: Int! = 5, by: By): [Found!]  size: Int! }
            interface Node { id: ID! }
            type Cat implements Node { id: ID!  mood: Mood }
            type Dog { name: String }
            type Owl implements Node { id: ID!  wings: Int }
            union Found = Cat | Dog
            enum Mood { CALM WILD }
            input By { tags: [String!]  strict: Boolean! }
            directive @trim(by: Int) on FIELD | QUERY
            """;

    @TempDir
    Path folder;

    private Outcome diff(String later) throws IOException {
        return Outcome.of(
                "diff",
                Files.writeString(folder.resolve("earlier.graphql"), EARLIER),
                Files.writeString(folder.resolve("later.graphql"), later));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            wings: Int          ;                          ; breaking  Owl.wings was removed
            type Owl            ; type Bat                 ; breaking  Owl was removed
            size: Int!          ; size: Int                ; breaking  Query.size changed from Int! to Int
            [Found!]            ; [Found]!                 ; breaking  Query.find changed from [Found!] to [Found]!
            text: String,       ;                          ; breaking  Query.find(text:) was removed
            text: String,       ; text: String!,           ; breaking  Query.find(text:) changed from String to String!
            by: By              ; by: By, n: Int!          ; breaking  Query.find(n:) was added, and is required
            Int! = 5            ; Int!                     ; breaking  Query.find(first:) lost its default, and is now required
            strict: Boolean!    ; strict: Boolean! n: Int! ; breaking  By.n was added, and is required
            tags: [String!]     ; tags: [ID!]              ; breaking  By.tags changed from [String!] to [ID!]
            CALM WILD           ; CALM                     ; breaking  Mood.WILD was removed
            Cat | Dog           ; Cat                      ; breaking  Found no longer includes Dog
            Owl implements Node ; Owl                      ; breaking  Owl no longer implements Node
            enum Mood { CALM WILD } ; scalar Mood          ; breaking  Mood changed from enum to scalar
            FIELD | QUERY       ; FIELD                    ; breaking  @trim is allowed in fewer places
            CALM WILD           ; CALM WILD SAD            ; risky     Mood.SAD was added
            Cat | Dog           ; Cat | Dog | Owl          ; risky     Found now includes Owl
            Int! = 5            ; Int! = 9                 ; risky     Query.find(first:) changed its default from 5 to 9
            """)
    void namesEachChangeAndFailsOnlyForABreakingOne(String from, String to, String expected) throws IOException {
        Outcome outcome = diff(EARLIER.replace(from, Objects.toString(to, "")));
        boolean breaking = expected.startsWith("breaking");
        assertThat(outcome.out().lines())
                .as(outcome.err())
                .containsExactly(expected, breaking ? "1 breaking change, 0 risky." : "0 breaking changes, 1 risky.");
        assertThat(outcome.status()).isEqualTo(breaking ? 1 : 0);
    }

    @Test
    void additionsAndLoosenedInputsAreNoChange() throws IOException {
        String later = EARLIER.replace("name: String", "name: String! age: Float")
                .replace("strict: Boolean!", "strict: Boolean n: Int! = 1")
                .replace("[String!]", "[String]");
        assertThat(diff(later + "extend type Query { more: Int }").output())
                .isEqualTo("0 breaking changes, 0 risky.\n");
    }

    @Test
    void comparesAnExportAsWindowsSavesItWithASchemaFolder() throws IOException {
        String export = Files.readString(Path.of("clients/schema.graphql")) + "extend type Post { gone: Int }";
        Path earlier =
                Files.writeString(folder.resolve("old.graphql"), export.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(Outcome.of("diff", earlier).out())
                .isEqualTo("breaking  Post.gone was removed\n1 breaking change, 0 risky.\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "type Query {", "{ query }", "type Query { a: Int @filter }", "type A { b: Int }"})
    void aFileThatIsNoClientSchemaIsNotABreakingChange(String text) throws IOException {
        assertThat(diff(text).failure(2)).contains("later.graphql is not a client schema");
    }
}
