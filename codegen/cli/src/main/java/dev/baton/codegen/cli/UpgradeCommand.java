package dev.baton.codegen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code baton upgrade}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "upgrade",
        description = "Brings a project's vendor/, and Baton's version in its build files, up to this jar's.",
        exitCodeList = {
            "0:the project is up to date",
            "2:no build file names Baton's version, or the project is on a later one"
        })
final class UpgradeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "DIR", defaultValue = ".", description = "The project. Default: this folder.")
    Path folder;

    @Override
    public Integer call() throws IOException {
        Cli.requireFolder(folder);
        new Upgrade(folder, Versions.BATON, Vendor.files())
                .apply()
                .forEach(spec.commandLine().getOut()::println);
        return 0;
    }
}
