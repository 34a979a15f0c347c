package dev.baton.codegen.cli;

import dev.baton.codegen.database.Connection;
import dev.baton.codegen.infer.Inference;
import dev.baton.codegen.report.GenerationException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code baton infer}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "infer",
        description = {
            "Samples a database and drafts SDL on standard output. It only reads.",
            "The draft grants no access, and marks each doubt with UNSURE."
        },
        exitCodeList = {"0:the draft was written", "2:the database cannot be read, or has nothing to draft"})
final class InferCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "URI", description = "The database, such as mongodb://localhost/notes.")
    String uri;

    @Option(
            names = "--sample",
            defaultValue = "1000",
            paramLabel = "N",
            description = "The most documents to read of each collection. Default: ${DEFAULT-VALUE}.")
    int sample;

    @Option(names = "--collection", paramLabel = "NAME", description = "Drafts only the collections so named.")
    List<String> collections = new ArrayList<>();

    @Override
    public Integer call() {
        if (sample < 1) {
            throw new GenerationException("--sample must be at least 1.");
        }
        PrintWriter progress = spec.commandLine().getErr();
        String draft =
                Connection.with(uri, database -> Inference.draft(database, collections, sample, progress::println));
        spec.commandLine().getOut().print(draft);
        spec.commandLine().getOut().flush();
        return 0;
    }
}
