package dev.baton.codegen.report;

import graphql.language.Node;
import graphql.language.SourceLocation;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mistakes and warnings found so far. */
public final class Diagnostics {
    private static final Comparator<Diagnostic> BY_POSITION = Comparator.comparing(Diagnostic::file)
            .thenComparing(Diagnostic::line)
            .thenComparing(Diagnostic::column);

    private final Set<Diagnostic> found = new LinkedHashSet<>();
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();

    /** One mistake or warning, and its fix. */
    public record Diagnostic(String file, int line, int column, Code code, String problem, String fix) {
        @Override
        public String toString() {
            return file + ":" + line + ":" + column + ": [" + code + "] " + problem + " " + fix;
        }

        /** The line that a compiler would print for a warning. */
        public String asWarning() {
            return file + ":" + line + ":" + column + ": warning: [" + code + "] " + problem + " " + fix;
        }
    }

    public void report(Node<?> at, Code code, String problem, String fix) {
        report(at.getSourceLocation(), code, problem, fix);
    }

    public void report(@Nullable SourceLocation at, Code code, String problem, String fix) {
        found.add(diagnostic(at, code, problem, fix));
    }

    /** Notes something that is probably not meant. It does not fail the build. */
    public void warn(Node<?> at, Code code, String problem, String fix) {
        warnings.add(diagnostic(at.getSourceLocation(), code, problem, fix));
    }

    /** The warnings, by file and position. */
    public List<Diagnostic> warnings() {
        return warnings.stream().sorted(BY_POSITION).toList();
    }

    private static Diagnostic diagnostic(@Nullable SourceLocation at, Code code, String problem, String fix) {
        SourceLocation place = at == null ? new SourceLocation(1, 1) : at;
        String file = Objects.requireNonNullElse(place.getSourceName(), "schema");
        return new Diagnostic(file, Math.max(1, place.getLine()), Math.max(1, place.getColumn()), code, problem, fix);
    }

    public void report(Path file, Code code, String problem, String fix) {
        report(new SourceLocation(1, 1, file.toString()), code, problem, fix);
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new GenerationException(found.stream()
                    .sorted(BY_POSITION)
                    .map(Diagnostic::toString)
                    .collect(Collectors.joining(
                            "\n",
                            "The schema has " + found.size() + (found.size() == 1 ? " mistake:\n" : " mistakes:\n"),
                            "\n")));
        }
    }

    /** A fix that offers the closest of the known names, or {@code otherwise} when none is close. */
    public static String suggest(String name, Collection<String> known, String otherwise) {
        return known.stream()
                .filter(candidate -> distance(name, candidate) <= Math.min(2, name.length() / 3))
                .min(Comparator.<String, Integer>comparing(candidate -> distance(name, candidate))
                        .thenComparing(Comparator.naturalOrder()))
                .map(closest -> "Did you mean " + closest + "?")
                .orElse(otherwise);
    }

    private static int distance(String a, String b) {
        int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.regionMatches(true, i - 1, b, j - 1, 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replace, 1 + Math.min(costs[j], costs[j - 1]));
            }
        }
        return costs[b.length()];
    }
}
