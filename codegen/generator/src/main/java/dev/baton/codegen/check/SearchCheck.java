package dev.baton.codegen.check;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Checks each text index: MongoDB must be able to build it, and a search must show nothing that a rule hides. */
record SearchCheck(Sdl sdl, Model model, Diagnostics diagnostics) {
    private static final List<String> LANGUAGES = List.of(
            "none",
            "danish",
            "dutch",
            "english",
            "finnish",
            "french",
            "german",
            "hungarian",
            "italian",
            "norwegian",
            "portuguese",
            "romanian",
            "russian",
            "spanish",
            "swedish",
            "turkish");

    void check() {
        Map<String, List<Object>> byCollection = new HashMap<>();
        for (ObjectType type : model.storedTypes()) {
            for (AppliedDirective use :
                    Directives.all(Objects.requireNonNull(sdl.types().get(type.name())), "index")) {
                String language = use.text("text");
                if (language != null) {
                    List<Field> fields = type.storedFields().stream()
                            .filter(field -> use.texts("fields").contains(field.name()))
                            .toList();
                    check(type, use, language, fields);
                    List<Object> index =
                            List.of(language, fields.stream().map(Field::path).collect(Collectors.toSet()));
                    if (!index.equals(byCollection.computeIfAbsent(type.collection(), unused -> index))) {
                        diagnostics.report(
                                use.node(),
                                Code.DUPLICATE,
                                "The collection " + type.collection()
                                        + " has another text index, and MongoDB allows one.",
                                "List all the fields in one.");
                    }
                }
            }
        }
    }

    private void check(ObjectType type, AppliedDirective use, String language, List<Field> fields) {
        if (!LANGUAGES.contains(language)) {
            diagnostics.report(
                    use.at("text"),
                    Code.DIRECTIVE_ARGUMENT,
                    "MongoDB has no text language \"" + language + "\".",
                    Diagnostics.suggest(language, LANGUAGES, "Use \"none\", which matches words as they are."));
        }
        if (use.flag("unique")) {
            diagnostics.report(
                    use.at("unique"),
                    Code.DIRECTIVE_ARGUMENT,
                    "A text index cannot be unique.",
                    "Add a second @index.");
        }
        if (type.filterEntries().stream().filter("search"::equals).count() > 1) {
            diagnostics.report(
                    use.node(),
                    Code.NAME_TAKEN,
                    type.name() + "Filter.search is a field's entry already.",
                    "Rename that field.");
        }
        for (Field field : fields) {
            if (field.shape().kind() != Kind.STRING) {
                diagnostics.report(
                        use.at("fields"),
                        Code.DIRECTIVE_ARGUMENT,
                        type.name() + "." + field.name() + " holds no text to search.",
                        "List only String fields and lists of them.");
            }
            new ExposureCheck(sdl, model, diagnostics)
                    .report(type, field, use.at("fields"), "a text search, which", "Take it out of the text index.");
        }
    }
}
