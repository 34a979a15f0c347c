package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.apollographql.federation.graphqljava.Federation;
import dev.baton.codegen.expand.Api;
import graphql.schema.idl.RuntimeWiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubgraphSchemaTest {
    private static final String NOTE = """
            type Note implements Node @collection(name: "notes") @allow(to: READ, if: "true") { id: ID!, text: String %s }
            """;

    @TempDir
    Path folder;

    private Api check(String sdl) throws IOException {
        Files.writeString(folder.resolve("s.graphqls"), sdl);
        return Generator.check(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @inaccessible                                | v2.3 | "@inaccessible", "@key"
            @requiresScopes(scopes: [["a"]])             | v2.5 | "@key", "@requiresScopes"
            @override(from: "old")                       | v2.3 | "@key", "@override"
            @override(from: "old", label: "percent(5)")  | v2.7 | "@key", "@override"
            @cost(weight: 2)                             | v2.9 | "@cost", "@key"
            """)
    void linksAVersionThatHasWhatIsUsedAndKeepsItFromClients(String directive, String version, String imports)
            throws IOException {
        Api api = check(NOTE.formatted(directive));
        assertThat(api.subgraphSchema()).contains("/federation/" + version + "\", import: [" + imports + "])");
        assertThat(api.clientSchema()).isEqualTo(check(NOTE.formatted("")).clientSchema());
        // As DGS builds it at start-up.
        assertThat(Federation.transform(api.subgraphSchema(), RuntimeWiring.MOCKED_WIRING)
                        .fetchEntities(environment -> null)
                        .resolveEntityType(environment -> null)
                        .build()
                        .getType("_Entity"))
                .isNotNull();
    }

    @Test
    void passesOnAnotherLinkAndItsComposedDirective() throws IOException {
        Api api = check(NOTE.formatted("@audit") + """
                directive @audit on FIELD_DEFINITION
                extend schema @link(url: "https://example.com/audit/v1.0", import: ["@audit"]) @composeDirective(name: "@audit")
                """);
        assertThat(api.subgraphSchema())
                .contains(
                        "text: String @audit",
                        "\"@composeDirective\"",
                        "example.com/audit/v1.0",
                        "@composeDirective(name: \"@audit\")");
    }

    @Test
    void aDirectiveThatTheTeamDefinesStaysTheirOwn() throws IOException {
        Api costed = check(NOTE.formatted("@cost(coins: 1)") + "directive @cost(coins: Int) on FIELD_DEFINITION");
        assertThat(costed.clientSchema()).contains("@cost(coins : 1)");
        assertThat(costed.subgraphSchema()).contains("@cost(coins : 1)", "import: [\"@key\"]");
        for (String name : List.of("@key", "@shareable", "@link", "@tag", "@inaccessible")) {
            Api own = check(NOTE.formatted(name) + "directive " + name + " on FIELD_DEFINITION");
            assertThat(own.clientSchema()).contains("text: String " + name);
            assertThat(own.subgraphSchema()).isNull();
        }
    }

    @Test
    void aFederationDirectiveIsCheckedAgainstItsDefinition() {
        assertThatThrownBy(() -> check(NOTE.formatted("@tag(label: \"a\")")))
                .hasMessageContaining("s.graphqls:1:")
                .hasMessageContaining("[INVALID_SCHEMA]")
                .hasMessageContaining("label");
    }
}
