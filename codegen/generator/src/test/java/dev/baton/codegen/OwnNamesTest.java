package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.codegen.expand.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A schema that had its own use for a name before Baton did keeps that use. */
class OwnNamesTest {
    @TempDir
    Path folder;

    private Api check(String sdl) throws IOException {
        Files.writeString(folder.resolve("s.graphqls"), sdl);
        return Generator.check(folder);
    }

    @Test
    void itsOwnDirectivesReachItsClients() throws IOException {
        Api api = check("""
            directive @through(gateway: String) on FIELD_DEFINITION
            directive @scalar on SCALAR
            scalar Span @scalar
            type Query { width(span: Span): Int @through(gateway: "g") }
            """);
        assertThat(api.clientSchema()).contains("Int @through(gateway : \"g\")", "scalar Span @scalar");
        assertThat(api.model().scalars()).isEmpty();
    }

    @Test
    void aScalarThatItDeclaresIsItsOwnUntilItIsStored() throws IOException {
        String sdl = "scalar Date scalar Long enum UUID { A } type Query { on(day: Date, n: Long, u: UUID): Int } ";
        assertThat(check(sdl).model().scalars()).isEmpty();
        assertThat(check(
                                sdl
                                        + "type Day @collection(name: \"days\") @allow(to: READ, if: \"true\") { id: ID! day: Date u: UUID }")
                        .model()
                        .scalars())
                .containsOnlyKeys("Date");
    }

    @Test
    void aCopyOfTheFirstReleasesDirectivesIsStillBatons() throws IOException {
        Api api = check(Files.readString(
                        Path.of("codegen/generator/src/main/resources/dev/baton/codegen/released/0.1.0.graphqls"))
                + "type Query { slow: Int @custom @limit(cost: 7) }");
        assertThat(api.model().limit("Query", "slow").cost()).isEqualTo(7);
        assertThat(api.clientSchema()).doesNotContain("@limit", "@set", "BatonStamp");
    }

    @Test
    void aCopyOfBatonsDirectivesForAnEditorChangesNothing() throws IOException {
        Api api = check(
                Files.readString(Path.of("codegen/generator/src/main/resources/dev/baton/codegen/directives.graphqls"))
                        + "scalar Month @scalar(type: \"a.Month\", class: \"a.Months\") type Query { next(month: Month): Int }");
        assertThat(api.model().scalars()).containsOnlyKeys("Month");
        assertThat(api.clientSchema()).doesNotContain("@scalar");
    }
}
