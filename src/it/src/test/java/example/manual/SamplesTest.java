package example.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual honest about code. */
class SamplesTest {
    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    @Test
    void everyJavaSampleIsCompiledCode() throws IOException {
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".java")).toList()) {
                sources.append(squeezed(Files.readString(file)));
            }
        }
        List<String> samples = new ArrayList<>(blocks(Path.of("docs/custom-logic.md"), "java"));
        samples.addAll(blocks(Path.of("docs/subscriptions.md"), "java"));
        samples.addAll(blocks(Path.of("docs/scalars.md"), "java"));
        samples.addAll(blocks(Path.of("docs/api.md"), "java"));
        assertThat(samples)
                .hasSizeGreaterThan(5)
                .allSatisfy(sample ->
                        assertThat(sources.indexOf(squeezed(sample))).as(sample).isNotNegative());
    }

    @Test
    void theReadmesSchemaBuildsAndItsQueryGivesItsAnswer(@TempDir Path folder) throws IOException {
        List<String> graphql = blocks(Path.of("README.md"), "graphql");
        Files.writeString(folder.resolve("notes.graphqls"), graphql.get(0));
        assertThat(dev.baton.codegen.Generator.check(folder).clientSchema()).contains("type NoteConnection");
        assertThat(App.demo(Database.EMBEDDED).as("ben", graphql.get(1)).http().body())
                .isEqualTo(blocks(Path.of("README.md"), "json").get(0).strip());
    }
}
