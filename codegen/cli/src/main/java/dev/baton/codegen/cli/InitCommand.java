package dev.baton.codegen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code baton init}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "init",
        description =
                "Starts a project, with a build file, a small schema, seed data and a test. It overwrites nothing.",
        exitCodeList = {"0:the project was written", "2:a name is not valid, or a file is in the way"})
final class InitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "DIR", defaultValue = ".", description = "Where to put it. Default: this folder.")
    Path folder;

    @Option(
            names = "--package",
            defaultValue = "example.api",
            paramLabel = "NAME",
            description = "The Java package. Default: ${DEFAULT-VALUE}.")
    String javaPackage;

    @Option(names = "--gradle", description = "Writes build.gradle in place of pom.xml.")
    boolean gradle;

    @Override
    public Integer call() throws IOException {
        Starter starter = new Starter(folder, javaPackage, gradle);
        PrintWriter out = spec.commandLine().getOut();
        starter.write().forEach(name -> out.println("Wrote " + name));
        if (!starter.ignoresJar()) {
            out.println("Your .gitignore was kept. Add baton-cli.jar to it, as the project builds without that jar.");
        }
        out.println("\nIn " + folder.toAbsolutePath().normalize() + ":\n");
        out.println(starter.commands().indent(2).stripTrailing());
        return 0;
    }
}
