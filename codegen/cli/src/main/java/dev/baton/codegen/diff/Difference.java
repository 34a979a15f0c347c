package dev.baton.codegen.diff;

import java.util.Locale;

/** @param place a schema coordinate, such as {@code Query.posts(first:)} */
public record Difference(Severity severity, String place, String what) {
    public enum Severity {
        /** An operation that was valid is refused, or gets what its types rule out. */
        BREAKING,
        /** Every operation stays valid, but may get an answer that its client does not expect. */
        RISKY
    }

    @Override
    public String toString() {
        return String.format("%-8s  %s %s", severity.name().toLowerCase(Locale.ROOT), place, what);
    }
}
