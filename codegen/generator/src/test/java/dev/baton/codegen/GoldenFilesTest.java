package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;

/**
 * Each folder in {@code golden/} has a {@code schema} and the files that are {@code expected} from it. After a change to
 * the generator, run this test with {@code -Dbaton.golden=write} and review the difference.
 */
class GoldenFilesTest {
    private static final Path CASES = Path.of("codegen/generator/src/test/golden");

    static List<String> cases() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.filter(Files::isDirectory)
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theGeneratorWritesTheExpectedFiles(String name, @TempDir Path out) throws IOException {
        Generator.emit(Generator.check(CASES.resolve(name).resolve("schema")), "golden", out);
        SortedMap<String, String> generated = read(out);
        // graphql-dgs-codegen writes these. They are long, and files.txt still names them.
        generated.keySet().removeIf(file -> file.startsWith("java/golden/types/"));
        Path folder = CASES.resolve(name).resolve("expected");
        if ("write".equals(System.getProperty("baton.golden"))) {
            FileSystemUtils.deleteRecursively(folder);
            for (Map.Entry<String, String> file : generated.entrySet()) {
                Output.writeIfChanged(folder.resolve(file.getKey()), file.getValue());
            }
        }

        SortedMap<String, String> expected = read(folder);

        assertThat(generated.keySet()).containsExactlyElementsOf(expected.keySet());
        expected.forEach((file, text) -> assertThat(generated.get(file))
                .as("%s of %s (-Dbaton.golden=write renews it)", file, name)
                .isEqualTo(text));
        GeneratedSources.assertCompile(out.resolve("java"), out.resolve("classes"));
    }

    private static SortedMap<String, String> read(Path folder) throws IOException {
        SortedMap<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.put(
                        folder.relativize(file).toString().replace('\\', '/'),
                        Files.readString(file).replace("\r\n", "\n"));
            }
        }
        return texts;
    }
}
