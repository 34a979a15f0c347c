package dev.baton.codegen.maven;

import dev.baton.codegen.report.GenerationException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Reports a schema's mistakes as Maven reports a compiler's, which is the form that IDEs and CI servers link. */
final class SchemaErrors {
    private static final Pattern POSITION = Pattern.compile("^(.+?):(\\d+):(\\d+): (?=\\[)");

    private SchemaErrors() {}

    /** Logs each mistake as an error, and returns the failure that ends the build, which lists them again. */
    static MojoFailureException report(GenerationException mistakes, Log log) {
        List<String> lines = String.valueOf(mistakes.getMessage())
                .lines()
                .map(line -> POSITION.matcher(line).replaceFirst("$1:[$2,$3] "))
                .toList();
        lines.stream().skip(1).forEach(log::error);
        return new MojoFailureException(String.join("\n", lines));
    }
}
