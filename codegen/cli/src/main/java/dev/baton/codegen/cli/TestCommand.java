package dev.baton.codegen.cli;

import dev.baton.codegen.Generator;
import dev.baton.codegen.contract.Contract;
import dev.baton.codegen.contract.JUnitXml;
import dev.baton.codegen.contract.Result;
import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code baton test}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
@Command(
        name = "test",
        description = "Runs a schema's contract tests against a server. They only read, unless --mutations is given.",
        exitCodeList = {"0:no check failed", "1:a check failed, or none was exercised", "2:the run could not start"})
final class TestCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--url", required = true, paramLabel = "URL", description = "The GraphQL endpoint.")
    URI url;

    @Option(
            names = "--schema",
            defaultValue = "schema",
            paramLabel = "DIR",
            description = "The schema folder. Default: ${DEFAULT-VALUE}.")
    Path schema;

    @Option(
            names = "--persona",
            paramLabel = "NAME[=TOKEN]",
            description = "Someone to ask as. With no token here, it is read from BATON_TOKEN_<NAME>.")
    List<String> personas = new ArrayList<>();

    @Option(
            names = "--dev-persona",
            paramLabel = "SUB|JSON",
            description =
                    "Someone whose token comes from the server's development issuer: a sub, or a body for /dev/token.")
    List<String> devPersonas = new ArrayList<>();

    @Option(
            names = "--mutations",
            description = "Also tests mutations and constraints, which creates and deletes rows.")
    boolean mutations;

    @Option(names = "--junit", paramLabel = "FILE", description = "Where to write the results as JUnit XML.")
    @Nullable
    Path junit;

    @Option(names = "--strict", description = "Fails the run if any check was not exercised.")
    boolean strict;

    @Option(names = "--include", paramLabel = "REGEX", description = "Runs only checks whose names match one of these.")
    List<Pattern> included = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "REGEX", description = "Leaves out checks whose names match.")
    List<Pattern> excluded = new ArrayList<>();

    @Option(
            names = "--max-rows",
            defaultValue = "100",
            paramLabel = "N",
            description = "The most rows to read of one list. Default: ${DEFAULT-VALUE}.")
    int maxRows;

    @Option(
            names = "--max-parents",
            defaultValue = "10",
            paramLabel = "N",
            description =
                    "The most rows of a type, for each persona, whose own fields are explored. Default: ${DEFAULT-VALUE}.")
    int maxParents;

    @Option(
            names = "--page-size",
            defaultValue = "20",
            paramLabel = "N",
            description = "The largest page to ask for. Default: ${DEFAULT-VALUE}.")
    int pageSize;

    @Override
    public Integer call() throws IOException {
        if (maxRows < 2 || maxParents < 1 || pageSize < 1) {
            throw new GenerationException(
                    "--max-rows must be at least 2, and --max-parents and --page-size at least 1.");
        }
        Contract.Options options = new Contract.Options(
                url, tokens(), devPersonas, mutations, this::chosen, pageSize, maxRows, maxParents);
        List<Result> results = Contract.run(
                Generator.check(schema), options, spec.commandLine().getOut());
        if (junit != null) {
            JUnitXml.write(results, junit);
        }
        Set<Result.Outcome> outcomes = results.stream().map(Result::outcome).collect(Collectors.toSet());
        boolean good = outcomes.contains(Result.Outcome.PASSED)
                && !outcomes.contains(Result.Outcome.FAILED)
                && !(strict && outcomes.contains(Result.Outcome.NOT_EXERCISED));
        return good ? 0 : 1;
    }

    private boolean chosen(String check) {
        Predicate<Pattern> matches = pattern -> pattern.matcher(check).find();
        return (included.isEmpty() || included.stream().anyMatch(matches))
                && excluded.stream().noneMatch(matches);
    }

    private Map<String, String> tokens() {
        Map<String, String> tokens = new LinkedHashMap<>();
        Set<String> variables = new HashSet<>();
        for (String persona : personas) {
            String[] parts = persona.split("=", 2);
            // Not echoed, as it may be a token that lacks its name.
            if (!parts[0].matches("[\\w-]{1,40}")) {
                throw new GenerationException(
                        "Expected --persona NAME or --persona NAME=TOKEN, with a name of up to 40 letters, digits, - and _.");
            }
            String variable = Contract.tokenVariable(parts[0]);
            String token = parts.length == 2 ? parts[1] : System.getenv(variable);
            if (token == null || token.isBlank()) {
                throw new GenerationException(
                        parts[0] + " has no token. Set " + variable + ", or write --persona " + parts[0] + "=TOKEN.");
            }
            if (!variables.add(variable)) {
                throw new GenerationException("Two personas are called " + parts[0] + ".");
            }
            tokens.put(parts[0], token.strip().replaceFirst("(?i)^Bearer +", ""));
        }
        return tokens;
    }
}
