package dev.baton.codegen.infer;

import dev.baton.codegen.infer.DraftField.Use;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Drafts the stored fields of one collection, and the embedded types that they need. */
final class FieldDrafter {
    private static final Pattern SECRET = Pattern.compile(
            "(.* )?(password|passwd|pwd|secret|salt|token|otp|(api|private|secret|access) key)s?( (hash|digest))?");
    // A kind of value that is this common becomes the field's type. Reading a value of another kind will be an error.
    private static final double NEARLY_ALL = 0.95;

    private final Sample sample;
    private final ReferenceFinder references;
    private final Map<String, DraftType> stored;
    private final NameScope types;
    private final List<DraftType> embedded = new ArrayList<>();

    /** @param exact whether the type holds every value that was seen */
    private record Typed(
            String type,
            Use use,
            boolean exact,
            @Nullable String form,
            @Nullable String doubt) {
        static Typed json(String doubt) {
            return new Typed("JSON", Use.NONE, true, null, doubt);
        }
    }

    /** @param stored the type of each collection */
    FieldDrafter(Sample sample, ReferenceFinder references, Map<String, DraftType> stored, NameScope types) {
        this.sample = sample;
        this.references = references;
        this.stored = stored;
        this.types = types;
    }

    /** Returns the embedded types. */
    List<DraftType> fill(DraftType type) {
        Map<String, ObservedValues> fields = new LinkedHashMap<>(sample.rows().fields());
        fields.remove("_id");
        fill(type, fields, sample.read());
        return embedded;
    }

    private void fill(DraftType type, Map<String, ObservedValues> fields, int documents) {
        fields.forEach((key, seen) -> {
            if (usable(key)) {
                DraftField field = field(type, key, seen, documents);
                type.fields.add(field);
                type.byStoredName.put(key, field);
            } else if (!key.startsWith("_baton")) {
                type.doubts.add("The field " + NameScope.quote(key) + " is left out, as no query can name it.");
            }
        });
    }

    private DraftField field(DraftType owner, String key, ObservedValues seen, int documents) {
        boolean list = seen.families().equals(Set.of(ValueKind.ARRAY));
        ObservedValues values = list ? seen.items() : seen;
        ReferenceFinder.Guess guess = isSecret(key) || key.equals("_id")
                ? ReferenceFinder.Guess.NONE
                : references.guess(sample, key, values, list);
        Sample target = guess.target();
        String ids = list ? namedIds(key) : null;
        if (target != null && ids != null && !owner.names.claim(List.of(ids))) {
            guess = new ReferenceFinder.Guess(
                    null,
                    null,
                    "It refers to " + NameScope.quote(target.collection()) + ", but another field has the name " + ids
                            + ".");
        } else if (target != null) {
            return reference(owner, key, list, Objects.requireNonNull(stored.get(target.collection())), guess);
        }
        List<String> words = NameScope.words(key);
        Typed typed =
                typed(values, NameScope.join(NameScope.words(owner.name), list ? NameScope.singular(words) : words));
        String always = seen.count() == documents ? "!" : "";
        String type;
        if (list && !typed.type.equals("JSON")) {
            type = "[" + typed.type + (typed.exact && values.nulls() == 0 ? "!" : "") + "]" + always;
        } else {
            type = typed.type + (typed.exact ? always : "");
        }
        // A type that is all hidden would have no fields.
        boolean hidden = isSecret(key) && !owner.fields.isEmpty();
        String name = owner.names.field(
                words.equals(List.of("id")) && !owner.directives.isEmpty() ? List.of("stored", "id") : words);
        DraftField field =
                new DraftField(name, type, hidden || typed.use == Use.NONE ? Use.NONE : list ? Use.LIST : typed.use);
        store(field, key.equals(name) ? null : key, typed.form);
        Stream.of(typed.doubt, guess.doubt()).filter(Objects::nonNull).forEach(field.doubts::add);
        if (isSecret(key)) {
            field.doubts.add(hidden ? "Hidden, as its name suggests a secret." : "Its name suggests a secret.");
        }
        if (List.of("_class", "__t", "_type", "_t").contains(key)
                && values.values().size() > 1) {
            field.doubts.add("This may tell several types apart; see @discriminator.");
        }
        return hidden ? field.with("@hidden") : field;
    }

    /** A reference is nullable, since a rule may hide its row. */
    private DraftField reference(
            DraftType owner, String key, boolean list, DraftType target, ReferenceFinder.Guess guess) {
        List<String> words = NameScope.words(key);
        List<String> stem = ReferenceFinder.stem(words);
        Function<String, String> ids = name -> list ? name.replaceFirst("(?<=[^s])s$", "") + "Ids" : name + "Id";
        String name = owner.names.field(
                list && !stem.equals(words) ? NameScope.plural(stem) : stem,
                each -> list && namedIds(key) != null ? List.of() : List.of(ids.apply(each)));
        DraftField field =
                new DraftField(name, list ? "[" + target.name + "!]!" : target.name, list ? Use.LIST : Use.REFERENCE);
        store(field, key.equals(ids.apply(name)) ? null : key, guess.form());
        Optional.ofNullable(guess.doubt()).ifPresent(field.doubts::add);
        return field;
    }

    /** The name that the generator gives an array's ids in inputs and filters, where the stored name decides it. */
    private static @Nullable String namedIds(String key) {
        String camel = Pattern.compile("_([a-z])")
                .matcher(key)
                .replaceAll(part -> part.group(1).toUpperCase(Locale.ROOT));
        return camel.matches("[a-z][A-Za-z0-9]*Ids") ? camel : null;
    }

    private Typed typed(ObservedValues seen, List<String> typeWords) {
        if (seen.count() == 0) {
            return Typed.json("No value was seen, only null or empty arrays.");
        }
        ValueKind sort = seen.commonest();
        boolean exact = seen.families().size() == 1;
        if (seen.families().equals(Set.of(ValueKind.STRING, ValueKind.OBJECT_ID))) {
            return new Typed("ID", Use.EQUALITY, true, null, null);
        }
        if (seen.families().equals(Set.of(ValueKind.UUID, ValueKind.LEGACY_UUID))) {
            return new Typed("UUID", Use.EQUALITY, true, seen.legacyOrder(), "The byte order of subtype 3 is a guess.");
        }
        if (seen.count(sort) < NEARLY_ALL * seen.count()) {
            return Typed.json("Its values are mixed: " + seen.tally() + ".");
        }
        String doubt = exact ? null : "Its values are mixed: " + seen.tally() + ". The rare ones will be errors.";
        return switch (sort) {
            case STRING -> new Typed("String", Use.ORDER, exact, null, doubt);
            case INT, LONG, DOUBLE, DECIMAL -> number(seen, exact, doubt);
            case BOOLEAN -> new Typed("Boolean", Use.EQUALITY, exact, null, doubt);
            case DATE ->
                new Typed(
                        "DateTime",
                        Use.ORDER,
                        exact,
                        null,
                        doubt == null && onlyDays(seen) ? "Each is a midnight, so it may be a Date." : doubt);
            case OBJECT_ID -> new Typed("ID", Use.EQUALITY, exact, null, doubt);
            case UUID -> new Typed("UUID", Use.EQUALITY, exact, null, doubt);
            case LEGACY_UUID ->
                new Typed(
                        "UUID",
                        Use.EQUALITY,
                        exact,
                        seen.legacyOrder(),
                        Objects.requireNonNullElse(doubt, "The byte order of subtype 3 is a guess."));
            case DOCUMENT -> document(seen, typeWords, exact, doubt);
            case DBREF -> new Typed("JSON", Use.NONE, true, null, null);
            case ARRAY, OTHER -> Typed.json("No other type holds its values: " + seen.tally() + ".");
        };
    }

    private static Typed number(ObservedValues seen, boolean exact, @Nullable String doubt) {
        if (seen.values().stream()
                .anyMatch(value ->
                        value.isNumber() && !Double.isFinite(value.asNumber().doubleValue()))) {
            exact = false;
            doubt = "Some are NaN or infinite, and will be errors.";
        }
        String type = seen.has(ValueKind.DECIMAL)
                ? "Decimal"
                : seen.has(ValueKind.DOUBLE) ? "Float" : seen.has(ValueKind.LONG) ? "Long" : "Int";
        return new Typed(type, Use.ORDER, exact, null, doubt);
    }

    private Typed document(ObservedValues seen, List<String> typeWords, boolean exact, @Nullable String doubt) {
        if (seen.isMap()) {
            return Typed.json("Its keys look like data, not like fields.");
        }
        if (seen.fields().keySet().stream().noneMatch(FieldDrafter::usable)) {
            return Typed.json("No field was seen in it that a query can name.");
        }
        DraftType type = new DraftType(types.type(typeWords), NameScope.ofFields());
        embedded.add(type);
        fill(type, seen.fields(), seen.count(ValueKind.DOCUMENT));
        return new Typed(type.name, Use.NONE, exact, null, doubt);
    }

    private static void store(DraftField field, @Nullable String as, @Nullable String form) {
        List<String> arguments = new ArrayList<>();
        Optional.ofNullable(as).ifPresent(name -> arguments.add("as: " + NameScope.quote(name)));
        Optional.ofNullable(form).ifPresent(name -> arguments.add("form: " + name));
        if (!arguments.isEmpty()) {
            field.with("@stored(" + String.join(", ", arguments) + ")");
        }
    }

    private static boolean onlyDays(ObservedValues seen) {
        return seen.values().size() > 2
                && seen.values().stream()
                        .allMatch(date -> date.asDateTime().getValue()
                                        % Duration.ofDays(1).toMillis()
                                == 0);
    }

    private static boolean isSecret(String key) {
        return SECRET.matcher(String.join(" ", NameScope.words(key))).matches();
    }

    private static boolean usable(String key) {
        return !key.isEmpty() && !key.startsWith("$") && !key.startsWith("_baton") && !key.contains(".");
    }
}
