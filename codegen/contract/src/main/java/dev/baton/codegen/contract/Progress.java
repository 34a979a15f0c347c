package dev.baton.codegen.contract;

import java.io.PrintWriter;
import java.util.List;

/** Tells a terminal or a build log how the run is going. */
final class Progress {
    private final PrintWriter out;
    private final int total;
    private int done;

    Progress(PrintWriter out, int total) {
        this.out = out;
        this.total = total;
    }

    void discovered(Persona persona, int rows) {
        say(persona + " sees " + rows + (rows == 1 ? " row" : " rows"));
    }

    void checked(Result result) {
        done++;
        String counter = "["
                + " "
                        .repeat(String.valueOf(total).length()
                                - String.valueOf(done).length()) + done + "/" + total + "] ";
        say(counter
                + switch (result.outcome()) {
                    case PASSED -> "passed         " + result.name() + " (" + result.detail() + ")";
                    case NOT_EXERCISED -> "not exercised  " + result.name() + " (" + result.detail() + ")";
                    case FAILED -> "FAILED         " + result.name();
                });
    }

    void finished(List<Result> results, int requests, List<String> leftBehind) {
        List<Result> failed = with(Result.Outcome.FAILED, results);
        failed.forEach(result -> say(
                "\nFAILED " + result.name() + "\n" + result.detail().indent(2).stripTrailing()));
        if (!leftBehind.isEmpty()) {
            say("\nRows that the run created and could not delete: " + String.join(", ", leftBehind));
        }
        say("\n" + with(Result.Outcome.PASSED, results).size() + " passed, " + failed.size() + " failed, "
                + with(Result.Outcome.NOT_EXERCISED, results).size() + " not exercised, in " + requests + " requests");
    }

    static List<Result> with(Result.Outcome outcome, List<Result> results) {
        return results.stream().filter(result -> result.outcome() == outcome).toList();
    }

    private void say(String line) {
        out.println(line);
        out.flush();
    }
}
