package dev.baton.codegen.cli;

import dev.baton.codegen.Export;
import dev.baton.codegen.Generator;
import dev.baton.codegen.expand.Api;
import dev.baton.codegen.page.AccessPage;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code baton generate}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "generate",
        description =
                "Checks a schema, and writes the server's Java, the typed client, the client schema or the access page.",
        exitCodeList = {
            "0:all was written",
            "1:the schema has mistakes, or a checked file is stale",
            "2:an option is wrong, or a file cannot be read or written"
        })
final class GenerateCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--schema",
            defaultValue = "schema",
            paramLabel = "DIR",
            description = "The schema folder. Default: ${DEFAULT-VALUE}.")
    Path schema;

    @Option(names = "--package", paramLabel = "NAME", description = "Writes the server's code, in this Java package.")
    @Nullable
    String javaPackage;

    @Option(
            names = "--out",
            defaultValue = "target/generated-sources/baton",
            paramLabel = "DIR",
            description = "Where its java/ and resources/ go. Default: ${DEFAULT-VALUE}.")
    Path out;

    @Option(
            names = "--client-package",
            paramLabel = "NAME",
            description = "Writes the typed Java client, in this package.")
    @Nullable
    String clientPackage;

    @Option(
            names = "--client-out",
            defaultValue = "target/generated-sources/baton-client",
            paramLabel = "DIR",
            description = "Where the client goes. Default: ${DEFAULT-VALUE}.")
    Path clientOut;

    @Option(names = "--write-export", paramLabel = "FILE", description = "Writes the schema that clients see.")
    @Nullable
    Path writeExport;

    @Option(names = "--check-export", paramLabel = "FILE", description = "Fails if that file is stale.")
    @Nullable
    Path checkExport;

    @Option(names = "--write-access", paramLabel = "FILE", description = "Writes the page of who may do what.")
    @Nullable
    Path writeAccess;

    @Option(names = "--check-access", paramLabel = "FILE", description = "Fails if that file is stale.")
    @Nullable
    Path checkAccess;

    @Override
    public Integer call() throws IOException {
        checkOptions();
        Cli.requireFolder(schema);
        Api api;
        try {
            api = Cli.check(spec, schema);
        } catch (GenerationException mistakes) {
            return Cli.found(spec, mistakes);
        }
        if (javaPackage != null) {
            Generator.emit(api, javaPackage, out);
            wrote(out);
        }
        if (clientPackage != null) {
            Generator.emitClient(api, clientPackage, clientOut);
            wrote(clientOut);
        }
        return Math.max(
                export(api::clientSchema, writeExport, checkExport, "--write-export"),
                export(() -> AccessPage.of(api.model()), writeAccess, checkAccess, "--write-access"));
    }

    private void checkOptions() {
        ParseResult given = spec.commandLine().getParseResult();
        String problem = null;
        if (javaPackage == null && given.hasMatchedOption("--out")) {
            problem = "--out needs --package.";
        } else if (clientPackage == null && given.hasMatchedOption("--client-out")) {
            problem = "--client-out needs --client-package.";
        } else if (given.matchedOptions().stream()
                .allMatch(option -> option.longestName().equals("--schema"))) {
            problem = "Say what to write, such as --package=acme.generated.";
        } else if (javaPackage != null
                && clientPackage != null
                && out.toAbsolutePath()
                        .normalize()
                        .equals(clientOut.toAbsolutePath().normalize())) {
            problem = "--out and --client-out must be different folders.";
        }
        if (problem != null) {
            throw new ParameterException(spec.commandLine(), problem);
        }
    }

    private int export(Supplier<String> text, @Nullable Path write, @Nullable Path check, String renewal)
            throws IOException {
        if (write != null) {
            Export.write(text.get(), write);
            wrote(write);
        }
        if (check != null && !Export.isCurrent(text.get(), check)) {
            spec.commandLine().getErr().println(check + " is stale. Renew it with " + renewal + ".");
            return Cli.FOUND;
        }
        return 0;
    }

    private void wrote(Path path) {
        spec.commandLine().getOut().println("Wrote " + path);
    }
}
