package dev.baton.codegen.page;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Keeps a schema's names and literals from being read as Markdown. */
final class Markdown {
    private Markdown() {}

    /** A code span that can stand in a table. */
    static String code(String text) {
        String flat = text.replace("\n", "\\n").replace("\r", "\\r").replace("|", "\\|");
        String fence = "`";
        while (flat.contains(fence)) {
            fence += "`";
        }
        return fence.length() == 1 ? fence + flat + fence : fence + " " + flat + " " + fence;
    }

    static String codes(Collection<String> texts) {
        return texts.stream().map(Markdown::code).collect(Collectors.joining(", "));
    }

    static String name(String name) {
        return name.replace("_", "\\_");
    }

    static String link(String text, String type) {
        return "[" + text + "](#" + type.toLowerCase(Locale.ROOT) + ")";
    }

    /** Nothing when there are no rows. */
    static String table(List<String> head, List<List<String>> rows) {
        return rows.isEmpty()
                ? ""
                : "\n" + row(head) + "|---".repeat(head.size()) + "|\n"
                        + rows.stream().map(Markdown::row).collect(Collectors.joining());
    }

    private static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
