package dev.baton.codegen.infer;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.BsonBinary;
import org.bson.BsonInt64;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** Finds the collection that a field refers to, by its name and by looking its values up as ids. */
record ReferenceFinder(MongoDatabase database, List<Sample> samples) {
    private static final Set<String> SUFFIXES = Set.of("id", "ids", "ref", "refs");
    private static final double MOST = 0.9;
    private static final double SOME = 0.5;

    /**
     * @param target null when the field stays a plain value
     * @param form the argument of {@code @stored(form:)}
     */
    record Guess(
            @Nullable Sample target,
            @Nullable String form,
            @Nullable String doubt) {
        static final Guess NONE = new Guess(null, null, null);
    }

    private record Probe(Sample target, long found, int asked) {
        boolean reaches(double share) {
            return found > 0 && found >= share * asked;
        }

        @Nullable
        String dangling() {
            return found == asked
                    ? null
                    : (asked - found) + " of " + asked + " values are the id of no row in "
                            + NameScope.quote(target.collection()) + ".";
        }
    }

    /** A field's words, without the one that says that it holds ids. */
    static List<String> stem(List<String> words) {
        return words.size() > 1 && SUFFIXES.contains(words.get(words.size() - 1))
                ? words.subList(0, words.size() - 1)
                : words;
    }

    /** {@code list} says that the values are the items of the field. */
    Guess guess(Sample owner, String field, ObservedValues values, boolean list) {
        if (values.count() == 0
                || !Set.of(
                                ValueKind.STRING,
                                ValueKind.INT,
                                ValueKind.OBJECT_ID,
                                ValueKind.UUID,
                                ValueKind.LEGACY_UUID,
                                ValueKind.DBREF)
                        .containsAll(values.families())) {
            return Guess.NONE;
        }
        if (values.has(ValueKind.DBREF)) {
            return byDbRef(values);
        }
        List<String> words = NameScope.words(field);
        boolean suffixed = !stem(words).equals(words);
        List<String> stem = list ? NameScope.singular(stem(words)) : stem(words);
        boolean unique = values.values().stream().allMatch(ReferenceFinder::isGloballyUnique);
        for (Sample named : named(owner, stem)) {
            Probe probe = probe(named, values);
            if (probe.reaches(unique ? 0 : SOME)) {
                return found(
                        probe,
                        values,
                        unique || suffixed
                                ? null
                                : "Taken for a reference by its name, and because its values are ids there.");
            }
        }
        // A small number would match some id by chance, and most text is not worth a query.
        boolean worthAsking = suffixed
                || unique
                || (values.commonest() == ValueKind.STRING
                        && values.values().stream()
                                .noneMatch(value -> value.isString()
                                        && value.asString().getValue().matches("(?s)\\d*|.*\\s.*")));
        List<Probe> fitting = !worthAsking
                ? List.of()
                : samples.stream()
                        .map(sample -> probe(sample, values))
                        .filter(probe -> probe.reaches(unique ? SOME : MOST))
                        .toList();
        if (fitting.size() == 1) {
            return found(
                    fitting.get(0),
                    values,
                    unique ? null : "Taken for a reference only because its values are ids there.");
        }
        if (!fitting.isEmpty()) {
            return new Guess(
                    null,
                    null,
                    "It may refer to any of "
                            + fitting.stream()
                                    .map(probe -> NameScope.quote(probe.target.collection()))
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return suffixed || (values.has(ValueKind.OBJECT_ID) && !field.equals("_id"))
                ? new Guess(null, null, "It looks like a reference, but no one collection has its values as ids.")
                : Guess.NONE;
    }

    private Guess byDbRef(ObservedValues values) {
        Set<String> collections = values.values().stream()
                .filter(BsonValue::isDocument)
                .map(BsonValue::asDocument)
                .map(ref -> (ref.get("$db") instanceof BsonString other
                                        && !other.getValue().equals(database.getName())
                                ? other.getValue() + "."
                                : "")
                        + ref.getString("$ref").getValue())
                .collect(Collectors.toCollection(TreeSet::new));
        return samples.stream()
                .filter(sample -> collections.equals(Set.of(sample.collection())))
                .findFirst()
                .map(target -> new Guess(
                        target,
                        "DBREF",
                        values.families().size() > 1
                                ? "Not all are DBRefs: " + values.tally() + "."
                                : probe(target, values).dangling()))
                .orElseGet(() -> new Guess(
                        null,
                        null,
                        "Its DBRefs lead to "
                                + collections.stream().map(NameScope::quote).collect(Collectors.joining(", "))
                                + ", and a reference needs one collection of this draft."));
    }

    /** The collections whose name the field's ends in, the longest name first. A parent is in the same one. */
    private List<Sample> named(Sample owner, List<String> stem) {
        Function<Sample, List<String>> name = sample -> NameScope.singular(NameScope.words(sample.collection()));
        return Stream.concat(
                        samples.stream()
                                .filter(sample -> !name.apply(sample).isEmpty()
                                        && ("_" + String.join("_", stem))
                                                .endsWith("_" + String.join("_", name.apply(sample))))
                                .sorted(Comparator.comparingInt(
                                        sample -> -name.apply(sample).size())),
                        stem.equals(List.of("parent")) ? Stream.of(owner) : Stream.empty())
                .toList();
    }

    private static Guess found(Probe probe, ObservedValues values, @Nullable String doubt) {
        ValueKind ids = probe.target.idValueKind();
        String form = null;
        if (values.has(ValueKind.STRING) && ids != ValueKind.STRING) {
            form = "STRING";
        } else if (values.has(ValueKind.OBJECT_ID) && ids == ValueKind.STRING) {
            form = "OBJECT_ID";
        }
        String doubts =
                Stream.of(doubt, probe.dangling()).filter(Objects::nonNull).collect(Collectors.joining(" "));
        return new Guess(probe.target, form, doubts.isEmpty() ? null : doubts);
    }

    private Probe probe(Sample target, ObservedValues values) {
        Set<BsonValue> ids = new HashSet<>();
        int foreign = 0;
        for (BsonValue value : values.values()) {
            BsonValue id = asId(
                    value.isDocument()
                            ? Objects.requireNonNull(value.asDocument().get("$id"))
                            : value,
                    target.idValueKind());
            if (id == null) {
                foreign++;
            } else {
                ids.add(id);
            }
        }
        long found =
                ids.isEmpty() ? 0 : database.getCollection(target.collection()).countDocuments(Filters.in("_id", ids));
        return new Probe(target, found, ids.size() + foreign);
    }

    /** The value as an id of that sort, in any of the forms that a reference may have. */
    private static @Nullable BsonValue asId(BsonValue value, ValueKind ids) {
        if (value.isNumber() && ids == ValueKind.INT) {
            return value.asNumber().doubleValue() % 1 == 0
                    ? new BsonInt64(value.asNumber().longValue())
                    : null;
        }
        if (ValueKind.of(value) == ids) {
            return value;
        }
        if (value.isObjectId() && ids == ValueKind.STRING) {
            return new BsonString(value.asObjectId().getValue().toHexString());
        }
        String text = value.isString() ? value.asString().getValue() : "";
        return switch (ids) {
            case OBJECT_ID -> ObjectId.isValid(text) ? new BsonObjectId(new ObjectId(text)) : null;
            case INT -> text.matches("-?\\d{1,18}") ? new BsonInt64(Long.parseLong(text)) : null;
            case UUID -> isUuid(text) ? new BsonBinary(UUID.fromString(text)) : null;
            default -> null;
        };
    }

    /** Whether a match of this value with an id cannot be chance. */
    private static boolean isGloballyUnique(BsonValue value) {
        return value.isString()
                ? ObjectId.isValid(value.asString().getValue())
                        || isUuid(value.asString().getValue())
                : !value.isNumber();
    }

    private static boolean isUuid(String text) {
        return text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    }
}
