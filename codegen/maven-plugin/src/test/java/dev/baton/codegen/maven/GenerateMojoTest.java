package dev.baton.codegen.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goal, called directly. {@code .ci/starter plugin} runs it in Maven. */
class GenerateMojoTest {
    private static final String NOTES = """
            type Query { notes: NoteConnection }
            type Note implements Node @collection(name: "notes") @connection @allow(to: READ, if: "true") {
              id: ID!
              text: String
            }
            """;

    private final GenerateMojo mojo = new GenerateMojo();
    private final List<String> infos = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> errors = new ArrayList<>();

    @TempDir
    Path folder;

    private Path sdl;

    @BeforeEach
    void configure() throws IOException {
        sdl = Files.writeString(Files.createDirectory(folder.resolve("schema")).resolve("notes.graphqls"), NOTES);
        mojo.schema = folder.resolve("schema").toFile();
        mojo.out = folder.resolve("out").toFile();
        mojo.packageName = "acme";
        mojo.export = "check";
        mojo.project = new MavenProject();
        mojo.project.setArtifacts(Set.of(graphqlJava("25.3")));
        mojo.pluginArtifacts = List.of(graphqlJava("25.2"));
        mojo.setLog(new SystemStreamLog() {
            @Override
            public void info(CharSequence line) {
                infos.add(line.toString());
            }

            @Override
            public void warn(CharSequence line) {
                warnings.add(line.toString());
            }

            @Override
            public void error(CharSequence line) {
                errors.add(line.toString());
            }
        });
    }

    private Artifact graphqlJava(String version) {
        Artifact artifact = new DefaultArtifact(
                "com.graphql-java", "graphql-java", version, "compile", "jar", null, new DefaultArtifactHandler());
        artifact.setFile(folder.resolve("library.jar").toFile());
        return artifact;
    }

    private boolean generates() throws Exception {
        infos.clear();
        mojo.execute();
        return infos.get(0).startsWith("Generated");
    }

    @Test
    void skipsWhenNothingHasChangedAndStillAddsTheSources() throws Exception {
        assertThat(generates()).isTrue();
        mojo.project = new MavenProject();
        Files.writeString(sdl, NOTES);

        assertThat(generates()).isFalse();
        assertThat(mojo.project.getCompileSourceRoots())
                .containsExactly(folder.resolve("out/java").toString());
        assertThat(mojo.project.getResources())
                .extracting(Resource::getDirectory)
                .containsExactly(folder.resolve("out/resources").toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"schema", "seed", "package", "output", "generator"})
    void generatesAgainAfterAChangeOf(String what) throws Exception {
        mojo.execute();
        switch (what) {
            case "schema" -> Files.writeString(sdl, NOTES.replace("text", "body"));
            case "seed" ->
                Files.writeString(
                        Files.createDirectory(sdl.resolveSibling("seed")).resolve("notes.json"), "{}");
            case "package" -> mojo.packageName = "other";
            case "output" -> Files.delete(folder.resolve("out/java/acme/Note.java"));
            default -> Files.writeString(folder.resolve("library.jar"), "another version");
        }
        assertThat(generates()).isTrue();
        assertThat(folder.resolve("out/java/" + mojo.packageName + "/Note.java"))
                .exists();
        assertThat(generates()).isFalse();
    }

    @Test
    void reportsEachMistakeWithItsFileAndLineInEveryBuild() throws Exception {
        mojo.execute();
        Files.writeString(sdl, NOTES.replace("text: String", "text: Strng\n  pages: Nothing"));
        for (int build = 0; build < 2; build++) {
            errors.clear();
            assertThatThrownBy(mojo::execute)
                    .isInstanceOf(MojoFailureException.class)
                    .hasMessageStartingWith("The schema has 2 mistakes:");
            assertThat(errors)
                    .satisfiesExactly(
                            first -> assertThat(first).startsWith(sdl + ":[4,").contains("] [UNKNOWN_TYPE] "),
                            second -> assertThat(second).startsWith(sdl + ":[5,"));
        }
    }

    @Test
    void logsAWarningWithItsFileAndLineAndStillGenerates() throws Exception {
        Files.writeString(
                sdl,
                NOTES.replace("String", "String!").replace("READ", "[READ, CREATE]")
                        + "type Mutation { add: Note @create(type: \"Note\") }");
        assertThat(generates()).isTrue();
        assertThat(warnings).singleElement().asString().startsWith(sdl + ":[6,17] [REQUIRED_NOT_GIVEN] add ");
        assertThat(errors).isEmpty();
    }

    @Test
    void checksAndRenewsCommittedFiles() throws Exception {
        mojo.clientSchema = folder.resolve("client.graphql").toFile();
        mojo.accessPage = folder.resolve("access.md").toFile();
        mojo.export = "write";
        mojo.execute();
        assertThat(mojo.clientSchema).content().contains("type NoteConnection");

        mojo.export = "check";
        assertThat(generates()).isFalse();
        Files.writeString(mojo.accessPage.toPath(), "edited");
        assertThatThrownBy(mojo::execute).hasMessageContaining("access.md is stale");

        mojo.export = "yes";
        assertThatThrownBy(mojo::execute).hasMessage("Expected baton.export to be check or write, but got yes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"24.3", "26.1"})
    void saysWhatToSetForAGraphqlJavaThatCannotWork(String version) {
        mojo.project.setArtifacts(Set.of(graphqlJava(version)));
        assertThatThrownBy(mojo::execute)
                .isInstanceOf(MojoFailureException.class)
                .hasMessageContainingAll(
                        "graphql-java " + version, "<graphql-java.version>25.2</graphql-java.version>");
    }

    @Test
    void namesAMissingSchemaFolderUnlessSkipped() throws Exception {
        mojo.schema = folder.resolve("none").toFile();
        assertThatThrownBy(mojo::execute).hasMessageStartingWith("There is no schema folder " + mojo.schema);
        mojo.skip = true;
        mojo.execute();
        assertThat(mojo.out).doesNotExist();
    }
}
