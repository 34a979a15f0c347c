package dev.baton.codegen;

import dev.baton.codegen.expand.Api;
import dev.baton.codegen.parse.TextFile;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The client schema as a committed file. */
final class Export {
    private Export() {}

    static void write(Api api, Path file) throws IOException {
        Output.writeIfChanged(file.toAbsolutePath(), api.clientSchema());
    }

    static void check(Api api, Path file) throws IOException {
        if (!Files.exists(file) || !TextFile.read(file).equals(api.clientSchema())) {
            throw new GenerationException(file + " is stale: it is not what the schema now exports."
                    + " Run `mvn generate-sources -Dbaton.export=write` and commit it.");
        }
    }
}
