package example.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Manual;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each supported type has an example in its Javadoc, which compiles against the bundled app. */
class JavadocExamplesTest {
    private static final Pattern EXAMPLE = Pattern.compile("<pre>\\{@code\n(.*?) \\* }</pre>", Pattern.DOTALL);

    /** What an example may take for granted. */
    private static final String SETTING = """
            import static org.assertj.core.api.Assertions.assertThat;
            import com.netflix.graphql.types.errors.ErrorType;
            import dev.baton.workspaces.WorkspacesApplication;
            import dev.baton.workspaces.generated.*;
            import dev.baton.workspaces.generated.types.*;
            import java.net.URI;
            import java.time.*;
            import java.util.*;
            import org.bson.*;
            import org.bson.types.ObjectId;

            class Examples {
                Context context; Contexts contexts; PostRepository posts; List<Post> found;
                ObjectId id; String globalId; BsonValue stored; TestApi api;
                Topics<String> alarms; Directory directory;
                record Profile(String id) {}
                interface Directory { List<Profile> findAll(List<String> ids); }
            """;

    @Test
    void everySupportedTypeHasAnExampleThatCompiles(@TempDir Path folder) throws IOException {
        List<String> types = Manual.supportedTypes();
        StringBuilder source = new StringBuilder();
        types.forEach(type -> source.append("import dev.baton.").append(type).append(";\n"));
        source.append(SETTING);
        for (String type : types) {
            Matcher example = EXAMPLE.matcher(Files.readString(sourceOf(type)));
            assertThat(example.find()).as("an example in %s", type).isTrue();
            source.append("void %s() {\n%s}\n"
                    .formatted(type.replace('.', '_'), example.group(1).replaceAll("(?m)^ \\*", "")));
        }
        Path file = Files.writeString(folder.resolve("Examples.java"), source + "}");

        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, "-proc:none", "-d", folder.toString(), file.toString());

        assertThat(types).hasSizeGreaterThanOrEqualTo(22);
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }

    private static Path sourceOf(String type) throws IOException {
        Path name = Path.of("src/main/java/dev/baton", type.replace('.', '/') + ".java");
        try (Stream<Path> modules = Files.list(Path.of("src"))) {
            return modules.map(module -> module.resolve(name))
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow();
        }
    }
}
