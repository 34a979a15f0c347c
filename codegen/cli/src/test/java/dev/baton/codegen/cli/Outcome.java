package dev.baton.codegen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** A run of the command line, in this process. */
record Outcome(int status, String out, String err) {
    static Outcome of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Cli.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** The output of a run that must have succeeded. */
    String output() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** The error output of a run that must have ended with this status. */
    String failure(int expected) {
        assertThat(status).as(out + err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ");
        return err;
    }
}
