package dev.baton.codegen.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A type of the draft. */
final class DraftType {
    final String name;
    final NameScope names;
    final Set<String> directives = new LinkedHashSet<>();
    final List<String> doubts = new ArrayList<>();
    final List<DraftField> fields = new ArrayList<>();
    final Map<String, DraftField> byStoredName = new HashMap<>();

    DraftType(String name, NameScope names) {
        this.name = name;
        this.names = names;
    }

    static String comments(String indent, List<String> doubts) {
        return doubts.stream()
                .map(doubt -> indent + "# UNSURE: " + doubt + "\n")
                .collect(Collectors.joining());
    }

    /** Only a stored type has directives. */
    String print() {
        return comments("", doubts) + "type " + name + (directives.isEmpty() ? "" : " implements Node")
                + directives.stream().map(directive -> "\n  " + directive).collect(Collectors.joining()) + " {\n"
                + fields.stream().map(DraftField::print).collect(Collectors.joining()) + "}\n";
    }
}
