package dev.baton.codegen.contract;

import dev.baton.codegen.cli.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of the command, in this process. */
record Run(int status, String output) {
    static Run of(String schema, int port, String... more) {
        return of(Stream.concat(
                        Stream.of("test", "--schema=" + schema, "--url=http://localhost:" + port + "/graphql"),
                        Arrays.stream(more))
                .toList());
    }

    static Run of(List<String> arguments) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        int status = Cli.commandLine().setOut(out).setErr(out).execute(arguments.toArray(String[]::new));
        return new Run(status, text.toString());
    }

    /** The names of the checks with this outcome. */
    List<String> checks(String outcome) {
        return Pattern.compile("(?m)^\\[ *\\d+/\\d+] " + outcome + " +([^(\r\n]*[^(\\s])")
                .matcher(output)
                .results()
                .map(line -> line.group(1))
                .toList();
    }

    /** What follows the progress lines. */
    String ending() {
        return output.replaceAll("(?m)^\\[.*\\R", "");
    }
}
