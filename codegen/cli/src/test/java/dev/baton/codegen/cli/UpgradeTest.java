package dev.baton.codegen.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpgradeTest {
    private static final String NEW_JAR = "vendor/dev/baton/baton-runtime/0.10.0/baton-runtime-0.10.0.jar";
    private static final String PARENT = """
            <project>\r
              <!-- Café 0.9.0 -->\r
              <parent>\r
                <groupId>dev.baton</groupId>\r
                <artifactId>baton-parent</artifactId>\r
                <version>@</version>\r
                <relativePath>vendor/dev/baton/baton-parent/@/baton-parent-@.pom</relativePath>\r
              </parent>\r
              <version>0.9.0</version>\r
              <dependencies>\r
                <dependency><groupId>dev.baton</groupId><artifactId>baton-runtime</artifactId></dependency>\r
                <dependency><groupId>acme</groupId><artifactId>ours</artifactId><version>0.9.0</version></dependency>\r
                <dependency><groupId>dev.baton</groupId><version>${baton.version}</version></dependency>\r
              </dependencies>\r
            </project>
            """;

    @TempDir
    Path project;

    private Path write(String name, String text) throws IOException {
        Path file = project.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text, ISO_8859_1);
    }

    private List<String> upgrade() throws IOException {
        return new Upgrade(project, "0.10.0", Map.of(NEW_JAR, "new".getBytes(ISO_8859_1))).apply();
    }

    @Test
    void changesBatonsVersionAndNoOtherByte() throws IOException {
        Path pom = write("pom.xml", PARENT.replace("@", "0.9.0"));
        assertThat(upgrade()).first().isEqualTo("Set Baton 0.10.0 in pom.xml");
        assertThat(Files.readString(pom, ISO_8859_1)).isEqualTo(PARENT.replace("@", "0.10.0"));
    }

    @Test
    void replacesItsOwnArtifactsAndKeepsTheTeams() throws IOException {
        write("pom.xml", PARENT.replace("@", "0.9.0"));
        Path old = write("vendor/dev/baton/baton-runtime/0.9.0/baton-runtime-0.9.0.jar", "old");
        Path ours = write("vendor/acme/ours/0.9.0/ours-0.9.0.jar", "ours");

        assertThat(upgrade()).contains("Put Baton 0.10.0 in vendor/");
        assertThat(project.resolve(NEW_JAR)).hasContent("new");
        assertThat(old.getParent()).doesNotExist();
        assertThat(ours).hasContent("ours");
        assertThat(upgrade()).containsExactly("The project is on Baton 0.10.0 already.");
    }

    @Test
    void renewsAnEarlierBuildOfTheSameVersion() throws IOException {
        write("pom.xml", PARENT.replace("@", "0.10.0"));
        Path jar = write(NEW_JAR, "earlier");
        assertThat(upgrade()).containsExactly("Put Baton 0.10.0 in vendor/");
        assertThat(jar).hasContent("new");
    }

    @Test
    void addsNoVendorToAProjectThatHasItsOwnRepository() throws IOException {
        write("pom.xml", PARENT.replace("@", "0.9.0"));
        assertThat(upgrade()).last().asString().contains("your own repository must have that version");
        assertThat(project.resolve("vendor")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            build.gradle     | implementation 'dev.baton:baton-runtime:@'; api 'acme:ours:0.9.0'
            build.gradle.kts | val v = "@"; val ours = "0.9.0"; implementation("dev.baton:baton-starter:${v}")
            pom.xml          | <version>@</version> <!-- first --> <artifactId>a</artifactId><groupId>dev.baton</groupId>
            pom.xml          | <api>@</api><baton.version>${api}</baton.version>
            """)
    void findsTheVersionWhereverItStands(String name, String text) throws IOException {
        Path file = write(name, text.replace("@", "0.9.0"));
        upgrade();
        assertThat(file).hasContent(text.replace("@", "0.10.0"));
    }

    @Test
    void followsAModulesPropertyToTheRootAndLeavesBuildOutputAlone() throws IOException {
        Path properties = write("gradle.properties", "baton=0.9.0\nours=0.9.0\n");
        write("api/build.gradle", "implementation \"dev.baton:baton-starter:$baton\"");
        Path output = write("api/build/build.gradle", "'dev.baton:baton-starter:0.9.0'");
        upgrade();
        assertThat(properties).hasContent("baton=0.10.0\nours=0.9.0\n");
        assertThat(output).content().contains("0.9.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pom.xml", "build.gradle"})
    void upgradesWhatInitWrites(String name) throws IOException {
        Outcome.of("init", project, "--gradle=" + name.equals("build.gradle")).output();
        String current = Files.readString(project.resolve(name));
        Path file = write(name, current.replace(Versions.BATON, "0.0.1"));
        assertThat(Outcome.of("upgrade", project).output()).startsWith("Set Baton " + Versions.BATON + " in " + name);
        assertThat(file).hasContent(current);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <baton.version>99.0.0</baton.version>                     | is later than this jar's
            <groupId>acme</groupId><version>0.0.1</version>           | names a version of Baton
            <groupId>dev.baton</groupId><version>${company}</version> | takes Baton's version from company
            <baton.version>0.0.1</baton.version>                      | Only baton-cli.jar carries the artifacts
            """)
    void saysWhyItCannotAndChangesNothing(String text, String cause) throws IOException {
        Path pom = write("pom.xml", text);
        Path old = write("vendor/dev/baton/baton-runtime/0.0.1/baton-runtime-0.0.1.jar", "old");
        assertThat(Outcome.of("upgrade", project).failure(2)).contains(cause);
        assertThat(pom).hasContent(text);
        assertThat(old).exists();
    }

    @Test
    void leavesTheProjectsBelowAFolderThatIsNoneItself() throws IOException {
        Path pom = write("notes/pom.xml", "<baton.version>0.0.1</baton.version>");
        assertThat(Outcome.of("upgrade", project).failure(2)).startsWith("No pom.xml or build.gradle in");
        assertThat(pom).content().contains("0.0.1");
    }
}
