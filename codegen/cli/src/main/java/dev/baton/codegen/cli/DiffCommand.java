package dev.baton.codegen.cli;

import dev.baton.codegen.Generator;
import dev.baton.codegen.diff.Comparison;
import dev.baton.codegen.diff.Difference;
import dev.baton.codegen.parse.SchemaFolder;
import dev.baton.codegen.parse.TextFile;
import dev.baton.codegen.report.GenerationException;
import graphql.GraphQLException;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.UnExecutableSchemaGenerator;
import graphql.schema.idl.errors.SchemaProblem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code baton diff}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "diff",
        description = "Lists the changes that break, or may surprise, a client of an earlier schema.",
        exitCodeList = {"0:no change is breaking", "1:a change is breaking", "2:a schema cannot be read"})
final class DiffCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "EARLIER", description = "A client schema as SDL, or a schema folder.")
    Path earlier;

    @Parameters(
            index = "1",
            paramLabel = "LATER",
            defaultValue = "schema",
            description = "The same, as it is now. Default: ${DEFAULT-VALUE}.")
    Path later;

    @Override
    public Integer call() throws IOException {
        List<Difference> found = Comparison.of(read(earlier), read(later));
        long breaking = found.stream()
                .filter(each -> each.severity() == Difference.Severity.BREAKING)
                .count();
        PrintWriter out = spec.commandLine().getOut();
        found.forEach(out::println);
        out.println(Cli.count(breaking, "breaking change") + ", " + (found.size() - breaking) + " risky.");
        return breaking == 0 ? 0 : Cli.FOUND;
    }

    private static GraphQLSchema read(Path source) throws IOException {
        try {
            String sdl = Files.isDirectory(source) ? Generator.check(source).clientSchema() : TextFile.read(source);
            return UnExecutableSchemaGenerator.makeUnExecutableSchema(
                    new SchemaParser().buildRegistry(SchemaFolder.parse(source.toString(), sdl)));
        } catch (CharacterCodingException foreign) {
            throw new GenerationException(source + " is not UTF-8 or UTF-16 text. Save it as UTF-8.");
        } catch (GraphQLException invalid) {
            String reason = invalid instanceof SchemaProblem problem
                    ? problem.getErrors().get(0).getMessage()
                    : invalid.getMessage();
            throw new GenerationException(source + " is not a client schema: " + reason
                    + "\nGive a file that --write-export wrote, or the folder of SDL with Baton's directives.");
        }
    }
}
