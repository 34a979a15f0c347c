package dev.baton.codegen.contract;

import dev.baton.codegen.expand.Api;
import dev.baton.codegen.report.GenerationException;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import java.io.PrintWriter;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/** Runs the contract tests of a schema against a server. */
public final class Contract {
    private Contract() {}

    /**
     * What to test, and how much of it.
     *
     * @param tokens by the name of their persona
     * @param devPersonas each a {@code sub} or a JSON body for the server's development issuer
     * @param chosen takes a check's name
     */
    public record Options(
            URI url,
            Map<String, String> tokens,
            List<String> devPersonas,
            boolean mutations,
            Predicate<String> chosen,
            int pageSize,
            int maxRows,
            int maxParents) {
        /** With a page size that every connection allows. */
        Options within(Model model) {
            int size = pageSize;
            for (ObjectType type : model.types().values()) {
                for (Field field : type.fields()) {
                    Integer own = model.limit(type.name(), field.name()).pageSize();
                    size = own != null && field.shape().kind() == Kind.CONNECTION ? Math.min(size, own) : size;
                }
            }
            return new Options(url, tokens, devPersonas, mutations, chosen, size, maxRows, maxParents);
        }
    }

    /** The environment variable that holds a persona's token. Printed requests name it in place of the token. */
    public static String tokenVariable(String persona) {
        return "BATON_TOKEN_" + persona.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    }

    /** Throws {@link GenerationException} when the run cannot start. */
    public static List<Result> run(Api api, Options asked, PrintWriter out) {
        Options options = asked.within(api.model());
        SchemaUnderTest subject = new SchemaUnderTest(api);
        Http http = new Http(options.url());
        Server server = new Server(subject, http);
        Personas personas = Personas.of(options, subject, http);
        ReachableRows reachable = new ReachableRows(server, options);
        TestRows testRows = new TestRows(server, personas, reachable);

        // The writes come last, since the others compare with rows that were read at the start.
        List<Check> checks = Stream.of(
                        reachable.checks(),
                        new RefetchChecks(server, reachable).all(),
                        new IdChecks(server, personas, reachable).all(),
                        new PagingChecks(server, reachable, options).all(),
                        new FilterChecks(server, reachable, options).all(),
                        new TokenAndScopeChecks(server, personas, reachable).all(),
                        new HidingChecks(server, personas, reachable, options).all(),
                        options.mutations() ? new WriteChecks(server, personas, testRows).all() : Stream.<Check>empty())
                .flatMap(Function.identity())
                .filter(check -> options.chosen().test(check.name()))
                .toList();
        if (checks.isEmpty()) {
            throw new GenerationException("No check is left to run.");
        }

        Progress progress = new Progress(out, checks.size());
        personas.readers().forEach(persona -> progress.discovered(persona, reachable.discover(persona)));
        List<Result> results = new ArrayList<>();
        for (Check check : checks) {
            Result result = run(check, http);
            testRows.deleteCreated();
            results.add(result);
            progress.checked(result);
        }
        progress.finished(results, http.requests(), testRows.leftBehind());
        return results;
    }

    private static Result run(Check check, Http http) {
        long start = System.nanoTime();
        Result.Outcome outcome = Result.Outcome.FAILED;
        String detail;
        try {
            int cases = check.body().getAsInt();
            outcome = cases > 0 ? Result.Outcome.PASSED : Result.Outcome.NOT_EXERCISED;
            detail = cases > 0 ? cases + (cases == 1 ? " case" : " cases") : "needs " + check.needs();
        } catch (ContractFailure breach) {
            detail = breach.getMessage();
        } catch (JacksonException | DateTimeException | NumberFormatException unreadable) {
            detail = new ContractFailure("A value is not of its field's type: " + unreadable.getMessage(), http.last())
                    .getMessage();
        }
        return new Result(
                check.kind(),
                check.name(),
                outcome,
                String.valueOf(detail),
                Duration.ofNanos(System.nanoTime() - start));
    }
}
