package dev.baton.codegen.parse;

import com.apollographql.federation.graphqljava.FederationDirectives;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.Directive;
import graphql.language.DirectiveDefinition;
import graphql.language.InputValueDefinition;
import graphql.language.StringValue;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Apollo Federation's directives, as the library that DGS serves them with defines them in each 2.x version. */
public final class FederationSpec {
    /** The newest minor version that the library knows. */
    public static final int NEWEST = 9;

    private static final String URL = "https://specs.apollo.dev/federation/v2.";
    private static final Map<Integer, Map<String, DirectiveDefinition>> VERSIONS = new ConcurrentHashMap<>();

    private FederationSpec() {}

    public static String url(int minor) {
        return URL + minor;
    }

    public static Set<String> names() {
        return directives(NEWEST).keySet();
    }

    /** The first minor version that has this directive and all the arguments that it is given. */
    public static int since(Directive use) {
        return IntStream.range(0, NEWEST)
                .filter(minor -> {
                    DirectiveDefinition definition = directives(minor).get(use.getName());
                    return definition != null
                            && definition.getInputValueDefinitions().stream()
                                    .map(InputValueDefinition::getName)
                                    .toList()
                                    .containsAll(use.getArgumentsByName().keySet());
                })
                .findFirst()
                .orElse(NEWEST);
    }

    /** Whether this is a {@code @link} to federation itself, of any version. */
    public static boolean links(Directive use) {
        return use.getName().equals("link") && text(use, "url").startsWith("https://specs.apollo.dev/federation/");
    }

    /** The minor version that such a link names; -1 for one that is not known. */
    public static int linked(Directive link) {
        return IntStream.rangeClosed(0, NEWEST)
                .filter(minor -> url(minor).equals(text(link, "url")))
                .findFirst()
                .orElse(-1);
    }

    /** A string argument; empty when it is missing or of another type, which the subgraph's own check reports. */
    public static String text(Directive use, String argument) {
        Argument given = use.getArgument(argument);
        return given != null && given.getValue() instanceof StringValue text ? String.valueOf(text.getValue()) : "";
    }

    /** Reports a directive on the schema that Baton cannot put into its subgraph. */
    static void checkOnSchema(Directive use, Sdl sdl, Diagnostics diagnostics) {
        if (!sdl.federations(use.getName())
                || !List.of("link", "composeDirective").contains(use.getName())) {
            diagnostics.report(
                    use,
                    Code.UNSUPPORTED,
                    "@" + use.getName() + " cannot stand on the schema.",
                    "Keep only federation's @link and @composeDirective there.");
        }
        if (!links(use)) {
            return;
        }
        if (linked(use) < 0) {
            diagnostics.report(
                    use,
                    Code.UNSUPPORTED,
                    "Baton does not serve " + text(use, "url") + ".",
                    "Link v2.0 to v2." + NEWEST + ", or remove the @link.");
        }
        Argument imports = use.getArgument("import");
        List<?> names = imports == null
                ? List.of()
                : imports.getValue() instanceof ArrayValue list ? list.getValues() : List.of(imports.getValue());
        if (use.getArgument("as") != null || !names.stream().allMatch(StringValue.class::isInstance)) {
            diagnostics.report(
                    use,
                    Code.UNSUPPORTED,
                    "The @link renames something of federation's.",
                    "Import by plain names, with no `as`.");
        }
        for (Object name : names) {
            DirectiveDefinition own = name instanceof StringValue text
                    ? sdl.directives().get(String.valueOf(text.getValue()).replace("@", ""))
                    : null;
            if (own != null) {
                diagnostics.report(
                        own,
                        Code.DUPLICATE,
                        "@" + own.getName() + " is imported from federation too.",
                        "Remove this definition.");
            }
        }
    }

    private static Map<String, DirectiveDefinition> directives(int minor) {
        return VERSIONS.computeIfAbsent(
                minor,
                unused -> FederationDirectives.loadFederationSpecDefinitions(url(minor)).stream()
                        .filter(DirectiveDefinition.class::isInstance)
                        .map(DirectiveDefinition.class::cast)
                        .collect(Collectors.toMap(
                                DirectiveDefinition::getName, definition -> definition, (first, repeated) -> first)));
    }
}
