package dev.baton.codegen.infer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A field of the draft, which later steps add to. */
final class DraftField {
    final String name;
    final String type;
    final Set<String> directives = new LinkedHashSet<>();
    final List<String> doubts = new ArrayList<>();
    final Use use;

    /** What an index on the field can be turned into. */
    enum Use {
        NONE,
        LIST,
        REFERENCE,
        EQUALITY,
        ORDER
    }

    DraftField(String name, String type, Use use) {
        this.name = name;
        this.type = type;
        this.use = use;
    }

    DraftField with(String directive) {
        directives.add(directive);
        return this;
    }

    String print() {
        return DraftType.comments("  ", doubts) + "  " + name + ": " + type
                + directives.stream().map(directive -> " " + directive).collect(Collectors.joining()) + "\n";
    }
}
