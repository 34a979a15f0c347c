package dev.baton.codegen.infer;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Turns stored names into GraphQL ones, and keeps those of one scope apart. */
final class NameScope {
    private static final List<String> DERIVED = List.of(
            "", "Connection", "Edge", "Filter", "ListFilter", "Order", "Change", "Repository", "Hooks", "Policy");
    private static final Map<String, String> IRREGULAR = Map.ofEntries(
            Map.entry("people", "person"),
            Map.entry("children", "child"),
            Map.entry("indices", "index"),
            Map.entry("movies", "movie"),
            Map.entry("series", "series"),
            Map.entry("news", "news"),
            Map.entry("quizzes", "quiz"),
            Map.entry("caches", "cache"),
            Map.entry("shelves", "shelf"),
            Map.entry("leaves", "leaf"),
            Map.entry("heroes", "hero"));

    // Lower-cased, as the generator compares them.
    private final Set<String> taken = new HashSet<>();

    static NameScope ofTypes() {
        NameScope names = new NameScope();
        ("Query Mutation Subscription Node PageInfo ID String Int Float Boolean DateTime Date Long Decimal UUID JSON"
                        + " BatonConfiguration BatonAction BatonDirection BatonEvent BatonIdKind BatonStamp")
                .transform(text -> Arrays.stream(text.split(" ", -1)))
                .forEach(name -> names.claim(derived(name)));
        return names;
    }

    static NameScope ofFields(String... reserved) {
        NameScope names = new NameScope();
        names.claim(List.of(reserved));
        return names;
    }

    /** A free type name, beside which the generator's own names for the type are free too. */
    String type(List<String> words) {
        String wanted = capital(camel(words, "type"));
        String name = wanted.matches(".*(Connection|Edge)") ? wanted + "Row" : wanted;
        for (int i = 1; !claim(derived(name)); i++) {
            name = wanted + "Row" + (i == 1 ? "" : i);
        }
        return name;
    }

    /** A free field name. {@code others} gives the further names that a field of some name would take. */
    String field(List<String> words, Function<String, List<String>> others) {
        String wanted = camel(words, "field");
        String name = wanted;
        for (int i = 2;
                !claim(Stream.concat(Stream.of(name), others.apply(name).stream())
                        .toList());
                i++) {
            name = wanted + i;
        }
        return name;
    }

    String field(List<String> words) {
        return field(words, name -> List.of());
    }

    /** The lower-case words of a name in any convention. */
    static List<String> words(String name) {
        return Arrays.stream(Normalizer.normalize(name, Normalizer.Form.NFD)
                        .replaceAll("\\p{M}", "")
                        .replace("IDs", "Ids")
                        .split("[^A-Za-z0-9]+|(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    static List<String> singular(List<String> words) {
        return withLast(
                words,
                word -> IRREGULAR.getOrDefault(
                        word,
                        word.matches(".*(ss|sh|ch|x|tatus|bus)es")
                                ? word.replaceFirst("es$", "")
                                : word.matches(".+[^aeiou]ies")
                                        ? word.replaceFirst("ies$", "y")
                                        : word.replaceFirst("(?<=.[^sui])s$", "")));
    }

    static List<String> plural(List<String> words) {
        return !singular(words).equals(words)
                ? words
                : withLast(
                        words,
                        word -> word.matches(".*(s|sh|ch|x)")
                                ? word + "es"
                                : word.replaceFirst("(?<=[^aeiou])y$", "ie") + "s");
    }

    static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    static String capital(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    /** As a GraphQL string, which is also safe on one line of a comment. */
    static String quote(String text) {
        return JsonMapper.shared()
                .writeValueAsString(text)
                .replace("\u2028", "\\u2028")
                .replace("\u2029", "\\u2029");
    }

    private static List<String> withLast(List<String> words, UnaryOperator<String> change) {
        return words.isEmpty()
                ? words
                : join(words.subList(0, words.size() - 1), List.of(change.apply(words.get(words.size() - 1))));
    }

    private static String camel(List<String> words, String fallback) {
        List<String> all =
                words.isEmpty() || Character.isDigit(words.get(0).charAt(0)) ? join(List.of(fallback), words) : words;
        return all.get(0) + all.stream().skip(1).map(NameScope::capital).collect(Collectors.joining());
    }

    private static List<String> derived(String type) {
        return DERIVED.stream().map(suffix -> type + suffix).toList();
    }

    /** Takes all of the names, or none if one is taken. */
    boolean claim(List<String> names) {
        List<String> lower =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        return Collections.disjoint(taken, lower) && taken.addAll(lower);
    }
}
