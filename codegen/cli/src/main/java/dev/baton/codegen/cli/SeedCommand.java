package dev.baton.codegen.cli;

import dev.baton.codegen.database.Connection;
import dev.baton.codegen.database.Loading;
import dev.baton.codegen.parse.Seed;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code baton seed}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "seed",
        description = "Loads seed files into a database that has no rows: all of them, or none.",
        exitCodeList = {
            "0:all was loaded",
            "1:a file is broken or the database is not empty, and nothing was loaded",
            "2:there are no files, or the database cannot be used"
        })
final class SeedCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "URI", description = "The database, such as mongodb://localhost/notes.")
    String uri;

    @Parameters(
            index = "1",
            paramLabel = "DIR",
            description = "A folder of COLLECTION.json files, or a schema folder with a seed/.")
    Path folder;

    @Override
    public Integer call() throws IOException {
        Cli.requireFolder(folder);
        Path source = Files.isDirectory(folder.resolve("seed")) ? folder.resolve("seed") : folder;
        Diagnostics diagnostics = new Diagnostics();
        Map<String, Seed> seeds = Seed.readAll(source, diagnostics);
        try {
            diagnostics.throwIfAny();
        } catch (GenerationException broken) {
            spec.commandLine()
                    .getErr()
                    .println(String.valueOf(broken.getMessage()).replaceFirst("^The schema has", "The seed data has")
                            + "Nothing was loaded.");
            return Cli.FOUND;
        }
        if (seeds.isEmpty()) {
            throw new GenerationException("There is no .json, .jsonl or .ndjson file in " + source + ".");
        }
        int rows;
        try {
            rows = Connection.with(uri, database -> new Loading(database).load(seeds));
        } catch (Loading.RefusedException refused) {
            return Cli.found(spec, refused);
        }
        PrintWriter out = spec.commandLine().getOut();
        seeds.forEach(
                (name, seed) -> out.println(name + ": " + Cli.count(seed.rows().size(), "row")));
        out.println("Loaded " + Cli.count(rows, "row") + ".");
        return 0;
    }
}
