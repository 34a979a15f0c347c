package dev.baton.codegen;

import dev.baton.codegen.expand.Api;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Runs the generator from a build: {@code --schema=DIR --package=NAME --out=DIR}, and optionally
 * {@code --check-export=FILE} or {@code --write-export=FILE} for the client schema.
 */
public final class Main {
    private static final Set<String> OPTIONS =
            Set.of("--schema", "--package", "--out", "--check-export", "--write-export");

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
        Api api = Generator.check(Path.of(required(options, "--schema")));
        Generator.emit(api, required(options, "--package"), Path.of(required(options, "--out")));
        if (options.containsKey("--write-export")) {
            Export.write(api, Path.of(required(options, "--write-export")));
        }
        if (options.containsKey("--check-export")) {
            Export.check(api, Path.of(required(options, "--check-export")));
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
