package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.GenerationException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file in {@code mistakes/} is a schema in which a comment under each faulty line points at the column and gives
 * the whole message: {@code #  ^ [CODE] Problem. Fix.}
 */
class DiagnosticsTest {
    private static final Path CASES = Path.of("codegen/generator/src/test/mistakes");
    private static final Pattern MARK = Pattern.compile("# *\\^ (\\[.*)");

    @TempDir
    Path folder;

    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.list(CASES)) {
            return files.sorted().toList();
        }
    }

    private List<String> mistakes() {
        GenerationException thrown = Assertions.assertThrows(GenerationException.class, () -> Generator.check(folder));
        return thrown.getMessage()
                .replace(folder + File.separator, "")
                .lines()
                .skip(1)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void reportsEveryMistakeWithItsPlaceAndFix(Path file) throws IOException {
        Files.copy(file, folder.resolve("s.graphqls"));
        List<String> lines = Files.readAllLines(file);
        List<String> expected = new ArrayList<>();
        int faulty = 0;
        for (int i = 0; i < lines.size(); i++) {
            Matcher mark = MARK.matcher(lines.get(i));
            if (mark.matches()) {
                int column = lines.get(i).startsWith("#^") ? 1 : lines.get(i).indexOf('^') + 1;
                expected.add("s.graphqls:" + faulty + ":" + column + ": " + mark.group(1));
            } else {
                faulty = i + 1;
            }
        }
        assertThat(mistakes()).containsExactlyElementsOf(expected);
    }

    @Test
    void reportsAFolderWithNoSchema() {
        assertThat(mistakes())
                .singleElement()
                .asString()
                .endsWith(":1:1: [NO_SCHEMA] There is no .graphqls or .graphql file here. Put the SDL in this folder.");
    }

    @Test
    void reportsEveryUnreadableFile() throws IOException {
        Files.write(
                folder.resolve("a.graphqls"), "# café\ntype Query { a: Int }".getBytes(StandardCharsets.ISO_8859_1));
        Files.writeString(folder.resolve("b.graphql"), "type B {\n  b: ! }");
        assertThat(mistakes())
                .containsExactly(
                        "a.graphqls:1:6: [ENCODING] The file is not UTF-8 or UTF-16 text. Save it as UTF-8.",
                        "b.graphql:2:6: [SYNTAX] Invalid syntax with offending token '!'. Correct the SDL here.");
    }

    @Test
    void reportsASeedFileOfNoCollection() throws IOException {
        Files.writeString(
                folder.resolve("s.graphqls"),
                "type Note implements Node @collection(name: \"notes\") @allow(to: READ, if: \"true\") { id: ID! }");
        Files.writeString(Files.createDirectory(folder.resolve("seed")).resolve("note.json"), "{}");
        assertThat(mistakes())
                .singleElement()
                .asString()
                .endsWith("note.json:1:1: [SEED] No type is stored in a collection called note. Did you mean notes?");
    }

    @ParameterizedTest
    @EnumSource(Code.class)
    void everyCodeIsTestedAndInTheManual(Code code) throws IOException {
        StringBuilder tests = new StringBuilder(
                Files.readString(Path.of("codegen/generator/src/test/java/dev/baton/codegen/WarningsTest.java")));
        tests.append(
                Files.readString(Path.of("codegen/generator/src/test/java/dev/baton/codegen/DiagnosticsTest.java")));
        for (Path file : cases()) {
            tests.append(Files.readString(file));
        }
        assertThat(tests).contains("[" + code + "]");
        assertThat(Files.readString(Path.of("docs/diagnostics.md"))).contains("`" + code + "`");
    }
}
