package dev.baton.codegen.cli;

import dev.baton.codegen.Generator;
import dev.baton.codegen.expand.Api;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;

/** The {@code baton} command. */
@Command(
        name = "baton",
        description = "Tools for an API that Baton generates.",
        subcommands = {
            InitCommand.class,
            UpgradeCommand.class,
            InferCommand.class,
            CheckCommand.class,
            GenerateCommand.class,
            SeedCommand.class,
            DiffCommand.class,
            TestCommand.class,
            CommandLine.HelpCommand.class
        },
        versionProvider = Versions.class,
        mixinStandardHelpOptions = true,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 110,
        exitCodeOnExecutionException = Cli.CANNOT_RUN,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "1:the command found a fault in what it was given",
            "2:the command could not do its work"
        },
        scope = ScopeType.INHERIT)
public final class Cli {
    /** The status of a command that did its work, and found a fault. */
    static final int FOUND = 1;

    /** The status of a command that could not do its work, as picocli gives for a wrong argument. */
    static final int CANNOT_RUN = 2;

    private Cli() {}

    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent("logback.configurationFile", "dev/baton/codegen/logback.xml");
        // What goes to standard output may be saved as SDL, which is UTF-8 whatever the terminal's locale.
        System.exit(commandLine()
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .execute(arguments));
    }

    /** The command, for a caller that sets its output and keeps its own process. */
    public static CommandLine commandLine() {
        return new CommandLine(new Cli()).setExecutionExceptionHandler((failure, command, parsed) -> {
            Throwable cause = failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
            if (cause instanceof NoSuchFileException) {
                command.getErr().println("There is no file " + cause.getMessage() + ".");
            } else if (cause instanceof AccessDeniedException) {
                command.getErr().println("Permission denied: " + cause.getMessage());
            } else if (cause instanceof IOException) {
                command.getErr().println(cause);
            } else if (cause instanceof GenerationException) {
                command.getErr().println(cause.getMessage());
            } else {
                throw failure;
            }
            return CANNOT_RUN;
        });
    }

    /** Checks a schema, and prints its warnings to standard error. */
    static Api check(CommandSpec spec, Path schema) throws IOException {
        return Generator.check(schema, warning -> spec.commandLine().getErr().println(warning.asWarning()));
    }

    static int found(CommandSpec spec, RuntimeException fault) {
        spec.commandLine().getErr().println(String.valueOf(fault.getMessage()).stripTrailing());
        return FOUND;
    }

    static void requireFolder(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new GenerationException(
                    Files.exists(folder)
                            ? "Expected a folder, but " + folder + " is a file."
                            : "There is no folder " + folder + ".");
        }
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
