package dev.baton.codegen;

import dev.baton.codegen.expand.Api;
import dev.baton.codegen.page.AccessPage;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Runs the generator from a build. It takes {@code --schema=DIR}, and any of:
 *
 * <ul>
 *   <li>{@code --package=NAME --out=DIR} for the server's code
 *   <li>{@code --client-package=NAME --client-out=DIR} for the typed Java client
 *   <li>{@code --write-export=FILE} or {@code --check-export=FILE} for the client schema
 *   <li>{@code --write-access=FILE} or {@code --check-access=FILE} for the access page
 * </ul>
 */
public final class Main {
    private static final Set<String> OPTIONS = Set.of(
            "--schema",
            "--package",
            "--out",
            "--client-package",
            "--client-out",
            "--check-export",
            "--write-export",
            "--check-access",
            "--write-access");

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, String> options = new HashMap<>();
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (parts.length < 2 || !OPTIONS.contains(parts[0])) {
                throw new GenerationException(
                        "Expected one of " + new TreeSet<>(OPTIONS) + " with =value, but got " + argument);
            }
            options.put(parts[0], parts[1]);
        }
        Api api = Generator.check(
                Path.of(required(options, "--schema")), warning -> System.err.println(warning.asWarning()));
        if (options.size() == 1 || options.containsKey("--package") || options.containsKey("--out")) {
            Generator.emit(api, required(options, "--package"), Path.of(required(options, "--out")));
        }
        if (options.containsKey("--client-package") || options.containsKey("--client-out")) {
            if (options.containsKey("--out")
                    && Path.of(required(options, "--out"))
                            .toAbsolutePath()
                            .normalize()
                            .equals(Path.of(required(options, "--client-out"))
                                    .toAbsolutePath()
                                    .normalize())) {
                throw new GenerationException("--out and --client-out must be different folders.");
            }
            Generator.emitClient(
                    api, required(options, "--client-package"), Path.of(required(options, "--client-out")));
        }
        export(options, "export", api::clientSchema);
        export(options, "access", () -> AccessPage.of(api.model()));
    }

    private static void export(Map<String, String> options, String name, Supplier<String> text) throws IOException {
        if (options.containsKey("--write-" + name)) {
            Export.write(text.get(), Path.of(required(options, "--write-" + name)));
        }
        if (options.containsKey("--check-" + name)) {
            Export.check(text.get(), Path.of(required(options, "--check-" + name)));
        }
    }

    private static String required(Map<String, String> options, String name) {
        String value = options.get(name);
        if (value == null) {
            throw new GenerationException("The option " + name + " is required.");
        }
        return value;
    }
}
