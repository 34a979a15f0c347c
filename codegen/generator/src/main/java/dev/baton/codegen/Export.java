package dev.baton.codegen;

import dev.baton.codegen.parse.TextFile;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A generated file that is committed: the client schema, or the access page. */
public final class Export {
    private Export() {}

    public static void write(String text, Path file) throws IOException {
        Output.writeIfChanged(file.toAbsolutePath(), text);
    }

    public static boolean isCurrent(String text, Path file) throws IOException {
        return Files.exists(file) && TextFile.read(file).equals(text);
    }

    static void check(String text, Path file) throws IOException {
        if (!isCurrent(text, file)) {
            throw new GenerationException(file + " is stale: it is not what the schema now exports."
                    + " Run `mvn compile -Dbaton.export=write` and commit it.");
        }
    }
}
