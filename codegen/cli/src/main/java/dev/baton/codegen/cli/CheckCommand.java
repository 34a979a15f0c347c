package dev.baton.codegen.cli;

import dev.baton.codegen.expand.Api;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code baton check}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "check",
        description = "Reports every mistake in a schema folder and its seed files, and writes nothing.",
        exitCodeList = {"0:there is no mistake", "1:there are mistakes", "2:the folder cannot be read"})
final class CheckCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "DIR",
            defaultValue = "schema",
            description = "The schema folder. Default: ${DEFAULT-VALUE}.")
    Path schema;

    @Override
    public Integer call() throws IOException {
        Cli.requireFolder(schema);
        Api api;
        try {
            api = Cli.check(spec, schema);
        } catch (GenerationException mistakes) {
            return Cli.found(spec, mistakes);
        }
        spec.commandLine()
                .getOut()
                .println("No mistakes in " + schema + ": "
                        + Cli.count(api.model().storedTypes().size(), "stored type") + ", "
                        + Cli.count(
                                api.seeds().values().stream()
                                        .mapToLong(text -> text.lines().count())
                                        .sum(),
                                "seed row")
                        + ".");
        return 0;
    }
}
