package dev.baton.codegen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
    @TempDir
    Path folder;

    private Path starter() {
        Outcome.of("init", folder, "--package=acme.notes").output();
        return folder.resolve("schema");
    }

    @ParameterizedTest
    @ValueSource(strings = {"init", "upgrade", "infer", "check", "generate", "seed", "diff", "test"})
    void eachCommandHasHelpWithItsExitCodes(String command) {
        assertThat(Outcome.of("--help").output()).contains("\n  " + command + " ");
        assertThat(Outcome.of(command, "--help").output())
                .startsWith("Usage: baton " + command)
                .contains("Exit status:\n  0 ");
        assertThat(Outcome.of(command, "--no-such-option").failure(2)).contains("Usage: baton " + command);
    }

    @Test
    void withNoCommandItSaysWhichThereAre() {
        assertThat(Outcome.of().failure(2)).contains("generate");
    }

    @Test
    void initWritesAProjectOfThisVersionWhoseSchemaIsSound() throws IOException {
        assertThat(Outcome.of("check", starter()).output()).endsWith(": 2 stored types, 2 seed rows.\n");
        assertThat(folder.resolve("src/test/java/acme/notes/NotesTest.java"))
                .content()
                .startsWith("package acme.notes;");
        assertThat(folder.resolve("pom.xml")).content().doesNotContain("{{");
        assertThat(folder.resolve("pom.xml")).content().contains(">" + Versions.BATON + "<");
        assertThat(Outcome.of("--version").output()).matches("baton \\d+\\.\\d+\\.\\d+\\S*\\s+");
    }

    @Test
    void checkAndGeneratePrintWarningsAndSucceed() throws IOException {
        Path sdl = Files.writeString(folder.resolve("s.graphqls"), """
                type A implements Node @collection(name: "a") @allow(to: [READ, CREATE], if: "true") { id: ID! s: String! }
                type Mutation { add: A @create(type: "A") }
                """);
        Outcome checked = Outcome.of("check", folder);
        Outcome generated = Outcome.of("generate", "--schema=" + folder, "--write-access=" + folder.resolve("a.md"));
        assertThat(checked.output()).startsWith("No mistakes");
        assertThat(generated.output()).startsWith("Wrote");
        assertThat(checked.err()).isEqualTo(generated.err()).startsWith(sdl + ":2:17: warning: [REQUIRED_NOT_GIVEN] ");
    }

    @Test
    void initIgnoresItsJarInGitOrSaysToDoSo() throws IOException {
        assertThat(Outcome.of("init", folder.resolve("new")).output()).doesNotContain("was kept");
        assertThat(Files.readAllLines(folder.resolve("new/.gitignore"))).contains("baton-cli.jar");

        Files.writeString(folder.resolve(".gitignore"), "ours");
        assertThat(Outcome.of("init", folder).output()).contains("Add baton-cli.jar to it");
        assertThat(folder.resolve(".gitignore")).hasContent("ours");
    }

    @Test
    void initKeepsAReadmeAndWritesNothingOverAProject() throws IOException {
        Files.writeString(folder.resolve("README.md"), "Ours");
        Files.writeString(starter().resolve("notes.graphqls"), "Ours");
        assertThat(Outcome.of("init", folder, "--gradle").failure(2))
                .contains("is there already, so nothing was written");
        assertThat(folder.resolve("build.gradle")).doesNotExist();
        assertThat(folder.resolve("README.md")).hasContent("Ours");
        assertThat(folder.resolve("schema/notes.graphqls")).hasContent("Ours");
    }

    @ParameterizedTest
    @ValueSource(strings = {"my-api", "acme.class", "../up", "", "java.notes", "dev.baton", "dev"})
    void initRefusesAPackageThatWouldNotWork(String name) {
        assertThat(Outcome.of("init", folder, "--package", name).failure(2)).startsWith("Expected a Java package");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void checkTellsMistakesFromAMissingFolder() throws IOException {
        Files.writeString(folder.resolve("a.graphql"), "type Query {\n  a: Nothing\n}");
        assertThat(Outcome.of("check", folder).failure(1)).contains("a.graphql:2:", "[UNKNOWN_TYPE]");
        assertThat(Outcome.of("generate", "--schema", folder, "--package=a").failure(1))
                .contains("[UNKNOWN_TYPE]");
        assertThat(Outcome.of("check", folder.resolve("none")).failure(2)).startsWith("There is no folder");
        assertThat(Outcome.of("check", folder.resolve("a.graphql")).failure(2)).contains("is a file");
    }

    @Test
    void checkNamesTheLineOfABrokenSeedFile() throws IOException {
        Path schema = starter();
        Files.writeString(schema.resolve("seed/notes.json"), "{}\n{\"text\": }\n");
        assertThat(Outcome.of("check", schema).failure(1)).contains("notes.json:2:10: [SEED]");
    }

    @Test
    void generateWritesWhatIsAskedForAndFindsStaleFiles() throws IOException {
        Path schema = starter();
        Path export = folder.resolve("client.graphql");
        Outcome.of(
                        "generate",
                        "--schema",
                        schema,
                        "--package=acme.api",
                        "--out",
                        folder.resolve("out"),
                        "--write-export",
                        export)
                .output();
        assertThat(folder.resolve("out/java/acme/api/NoteRepository.java")).exists();
        Outcome.of("generate", "--schema", schema, "--check-export", export).output();
        Files.writeString(schema.resolve("more.graphqls"), "extend type Note { title: String }");
        assertThat(Outcome.of("generate", "--schema", schema, "--check-export", export)
                        .failure(1))
                .contains("is stale");
        assertThat(Outcome.of("generate", "--schema", schema).failure(2)).startsWith("Say what to write");
        assertThat(Outcome.of("generate", "--schema", schema, "--out=x").failure(2))
                .startsWith("--out needs --package");
    }
}
