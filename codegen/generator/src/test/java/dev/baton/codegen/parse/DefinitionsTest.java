package dev.baton.codegen.parse;

import static org.assertj.core.api.Assertions.assertThat;

import graphql.language.DirectiveDefinition;
import graphql.language.TypeDefinition;
import graphql.parser.Parser;
import graphql.schema.idl.SchemaParser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three versions of Baton, each of which changes the definitions of the one before. */
class DefinitionsTest {
    private static final String FIRST = """
            directive @limit(cost: Int!) on FIELD_DEFINITION
            directive @set(to: BatonStamp!) on FIELD_DEFINITION
            enum BatonStamp { VIEWER }
            """;
    private static final String SECOND = """
            directive @limit(cost: Int, pageSize: Int) on FIELD_DEFINITION
            directive @set(to: BatonStamp, value: String) on FIELD_DEFINITION
            "For a create." directive @default(value: String!) on FIELD_DEFINITION
            enum BatonStamp { VIEWER VERSION }
            enum BatonIfExists { FAIL KEEP }
            """;
    private static final String TODAY = SECOND.replace("pageSize: Int", "pageSize: Int = 20, offset: Int")
            .replace("For a create.", "For a new row.")
            .replace("KEEP", "KEEP UPDATE");

    private final Definitions definitions = new Definitions(
            new SchemaParser().parse(TODAY),
            List.of(new SchemaParser().parse(FIRST), new SchemaParser().parse(SECOND)));

    private List<Boolean> copies(String sdl) {
        return Parser.parse(sdl).getDefinitions().stream()
                .map(each -> each instanceof DirectiveDefinition directive
                        ? definitions.isCopy(directive)
                        : definitions.isCopy((TypeDefinition<?>) each))
                .toList();
    }

    static List<String> versions() {
        return List.of(FIRST, SECOND, TODAY, SECOND.replace("\"For a create.\"", "\"\"\"\nFor a\ncreate.\n\"\"\""));
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aCopyOfAnyVersionIsBatons(String sdl) {
        assertThat(copies(sdl)).containsOnly(true);
    }

    @Test
    void onlyALaterDirectiveWithBatonsSignatureAndNoDescriptionIsInDoubt() {
        assertThat(Parser.parse("""
                        directive @default(value: String!) on FIELD_DEFINITION
                        "Ours." directive @default(value: String!) on FIELD_DEFINITION
                        directive @default(value: Int) on FIELD_DEFINITION
                        directive @limit(cost: Int!) on FIELD_DEFINITION
                        """).getDefinitionsOfType(DirectiveDefinition.class))
                .extracting(definitions::inDoubt)
                .containsExactly(true, false, false, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "directive @limit(cost: Int) on FIELD_DEFINITION",
                "directive @default(value: String!) on FIELD_DEFINITION",
                "\"Ours.\" directive @default(value: String!) on FIELD_DEFINITION",
                "\"For a create.\" directive @default(value: Int) on FIELD_DEFINITION",
                "directive @audited on OBJECT",
                "type BatonIfExists { a: Int }"
            })
    void anyOtherDefinitionOfAnUnreservedNameIsTheTeams(String sdl) {
        assertThat(copies(sdl)).containsExactly(false);
    }
}
