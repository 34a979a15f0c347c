package dev.baton.codegen.maven;

import dev.baton.codegen.report.Diagnostics.Diagnostic;
import dev.baton.codegen.report.GenerationException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Reports a schema's mistakes and warnings as Maven reports a compiler's, which is the form that IDEs and CI servers link. */
final class SchemaErrors {
    private static final Pattern POSITION = Pattern.compile("^(.+?):(\\d+):(\\d+): (?=\\[)");

    private SchemaErrors() {}

    static void warn(Diagnostic warning, Log log) {
        log.warn(inMavenForm(warning.toString()));
    }

    private static String inMavenForm(String line) {
        return POSITION.matcher(line).replaceFirst("$1:[$2,$3] ");
    }

    /** Logs each mistake as an error, and returns the failure that ends the build, which lists them again. */
    static MojoFailureException report(GenerationException mistakes, Log log) {
        List<String> lines = String.valueOf(mistakes.getMessage())
                .lines()
                .map(SchemaErrors::inMavenForm)
                .toList();
        lines.stream().skip(1).forEach(log::error);
        return new MojoFailureException(String.join("\n", lines));
    }
}
