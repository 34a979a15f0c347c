package dev.baton.codegen.infer;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** What the sampled documents hold at one place. */
final class ObservedValues {
    private static final int MOST_VALUES = 100;
    private static final int LONGEST_ID = 200;
    private static final int MOST_FIELDS = 1000;
    private static final int DEEPEST = 12;

    private final Map<ValueKind, Integer> sorts = new EnumMap<>(ValueKind.class);
    private final Map<String, ObservedValues> fields = new LinkedHashMap<>();
    private final Set<BsonValue> values = new LinkedHashSet<>();
    private final int depth;
    private @Nullable ObservedValues items;
    private int nulls;
    private boolean overflowed;

    ObservedValues(int depth) {
        this.depth = depth;
    }

    void add(BsonValue value) {
        if (value.isNull() || value.getBsonType() == BsonType.UNDEFINED) {
            nulls++;
            return;
        }
        ValueKind sort = depth > DEEPEST ? ValueKind.OTHER : ValueKind.of(value);
        sorts.merge(sort, 1, Integer::sum);
        if (sort == ValueKind.DOCUMENT) {
            value.asDocument().forEach(this::addField);
        } else if (sort == ValueKind.ARRAY) {
            value.asArray().forEach(items()::add);
        } else if (values.size() < MOST_VALUES
                && sort != ValueKind.OTHER
                && !(value.isString() && value.asString().getValue().length() > LONGEST_ID)) {
            values.add(value);
        }
    }

    void addField(String name, BsonValue value) {
        if (fields.size() < MOST_FIELDS || fields.containsKey(name)) {
            fields.computeIfAbsent(name, unused -> new ObservedValues(depth + 1))
                    .add(value);
        } else {
            overflowed = true;
        }
    }

    /** The values that are not null. */
    int count() {
        return sorts.values().stream().mapToInt(Integer::intValue).sum();
    }

    int count(ValueKind family) {
        return sorts.entrySet().stream()
                .filter(each -> each.getKey().family() == family)
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    int nulls() {
        return nulls;
    }

    boolean has(ValueKind sort) {
        return sorts.containsKey(sort);
    }

    Set<ValueKind> families() {
        return sorts.keySet().stream().map(ValueKind::family).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The most common family among the values. */
    ValueKind commonest() {
        return families().stream().max(Comparator.comparingInt(this::count)).orElse(ValueKind.OTHER);
    }

    Map<String, ObservedValues> fields() {
        return fields;
    }

    /** Whether there were more field names than are kept. */
    boolean overflowed() {
        return overflowed;
    }

    ObservedValues items() {
        if (items == null) {
            items = new ObservedValues(depth + 1);
        }
        return items;
    }

    /** Some of the distinct values that are neither documents nor arrays. */
    Set<BsonValue> values() {
        return values;
    }

    /** Whether the keys look like data, as in a map by id or by date, and not like the fields of a type. */
    boolean isMap() {
        long keyed = fields.keySet().stream()
                .filter(name -> name.matches("\\d[\\d.:_T-]*|\\p{XDigit}{24}|\\p{XDigit}{8}-[\\p{XDigit}-]{27}"))
                .count();
        long rare = fields.values().stream()
                .filter(field -> field.count() * 10 < count(ValueKind.DOCUMENT))
                .count();
        return overflowed || keyed * 2 > fields.size() || (rare > 40 && rare * 10 > fields.size() * 9L);
    }

    /**
     * The driver whose byte order makes these UUIDs of subtype 3 well formed. Nothing stored says it, but each order
     * puts the version and the variant in other bytes.
     */
    String legacyOrder() {
        Map<String, Long> fitting = new TreeMap<>(Map.of(
                "UUID_JAVA_LEGACY", wellFormed(1, 15),
                "UUID_CSHARP_LEGACY", wellFormed(7, 8),
                "UUID_PYTHON_LEGACY", wellFormed(6, 8)));
        return Collections.max(fitting.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private long wellFormed(int version, int variant) {
        return values.stream()
                .filter(value -> ValueKind.of(value) == ValueKind.LEGACY_UUID)
                .map(value -> value.asBinary().getData())
                .filter(bytes ->
                        (bytes[variant] & 0xC0) == 0x80 && Set.of(1, 3, 4, 5, 7).contains((bytes[version] & 0xF0) >> 4))
                .count();
    }

    /** Such as {@code 40 string, 2 int}. */
    String tally() {
        return sorts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey().label)
                .collect(Collectors.joining(", "));
    }
}
