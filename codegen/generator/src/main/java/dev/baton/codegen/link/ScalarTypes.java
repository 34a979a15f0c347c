package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ScalarType;
import graphql.language.Node;
import graphql.language.ScalarTypeDefinition;
import graphql.language.TypeDefinition;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which scalars Baton serves, beyond GraphQL's own and {@code DateTime}. */
final class ScalarTypes {
    private static final Map<String, Kind> BATONS =
            Map.of("Date", Kind.DATE, "Long", Kind.LONG, "Decimal", Kind.DECIMAL, "UUID", Kind.UUID, "JSON", Kind.JSON);

    private ScalarTypes() {}

    /** A schema that declares {@code scalar Date} and stores none has a scalar of its own, with its own DGS coercing. */
    static Map<String, ScalarType> of(Sdl sdl) {
        Set<String> stored = ServedTypes.types(sdl).stream()
                .filter(type -> !Sdl.ROOTS.contains(type.getName()))
                .flatMap(type -> type.getFieldDefinitions().stream())
                .filter(field -> !field.hasDirective("custom"))
                .map(field -> Shapes.name(field.getType()))
                .collect(Collectors.toSet());
        Set<String> used = new HashSet<>();
        Stream.concat(sdl.types().values().stream(), sdl.directives().values().stream())
                .forEach(definition -> collect(definition, used));
        Map<String, ScalarType> scalars = new TreeMap<>();
        BATONS.forEach((name, kind) -> {
            TypeDefinition<?> own = sdl.types().get(name);
            if (own == null ? used.contains(name) : own instanceof ScalarTypeDefinition && stored.contains(name)) {
                scalars.put(name, new ScalarType(kind, null, null));
            }
        });
        for (ScalarTypeDefinition scalar : sdl.all(ScalarTypeDefinition.class)) {
            AppliedDirective use = Directives.find(scalar, "scalar");
            if (use != null && !Shapes.SCALARS.containsKey(scalar.getName())) {
                scalars.put(
                        scalar.getName(),
                        new ScalarType(
                                use.flag("ordered") ? Kind.ORDERED_SCALAR : Kind.SCALAR,
                                use.text("type"),
                                use.text("class")));
            }
        }
        return scalars;
    }

    static void check(Sdl sdl, Diagnostics diagnostics) {
        for (ScalarTypeDefinition scalar : sdl.all(ScalarTypeDefinition.class)) {
            for (AppliedDirective use : Directives.all(scalar, "scalar")) {
                if (Shapes.SCALARS.containsKey(scalar.getName())) {
                    diagnostics.report(
                            use.node(),
                            Code.NAME_TAKEN,
                            scalar.getName() + " is built in.",
                            "Give your scalar another name.");
                }
                for (String argument : List.of("type", "class")) {
                    String name = use.text(argument);
                    if (name != null
                            && !(javax.lang.model.SourceVersion.isName(name)
                                    && name.matches("([a-z]\\w*\\.)+[A-Z]\\w*(\\.[A-Z]\\w*)*"))) {
                        diagnostics.report(
                                use.at(argument),
                                Code.BAD_NAME,
                                "\"" + name + "\" is not the name of a Java class.",
                                "Write it with its package, as in java.time.YearMonth.");
                    }
                }
            }
        }
    }

    private static void collect(Node<?> node, Set<String> names) {
        if (node instanceof graphql.language.TypeName use) {
            names.add(Shapes.name(use));
        }
        node.getChildren().forEach(child -> collect(child, names));
    }
}
