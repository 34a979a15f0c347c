package dev.baton.codegen.contract;

import dev.baton.model.Field;
import dev.baton.model.Kind;
import dev.baton.model.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A filter, and what it should say of a row: yes, no, or nothing when the row as shown does not tell.
 *
 * @param fields a row that denies any of these matches neither the filter nor its negation
 */
record Condition(JsonNode filter, List<Field> fields, Function<Row, Optional<Boolean>> test) {
    private static final int LONGEST_SEARCH = 12;

    /** Every operator of a field, with operands taken from the rows. */
    static List<Condition> on(Field field, List<Row> rows) {
        List<JsonNode> values = operands(field, rows);
        List<Condition> conditions = new ArrayList<>();
        if (!field.shape().list()) {
            // A reference to a hidden or missing row reads as null, though its ID is stored.
            conditions.add(new Condition(
                    entry(field, "isNull", Json.NODES.booleanNode(true)),
                    List.of(field),
                    row -> row.shows(field) || !field.reference() ? Optional.of(!row.shows(field)) : Optional.empty()));
        }
        if (!values.isEmpty()) {
            JsonNode middle = values.get(values.size() / 2);
            conditions.addAll(
                    field.shape().list()
                            ? onList(field, middle, values.get(0))
                            : onValue(field, middle, values.get(0)));
        }
        return conditions;
    }

    /** The distinct values that the rows show, in order. */
    static List<JsonNode> operands(Field field, List<Row> rows) {
        return rows.stream()
                .filter(row -> row.shows(field))
                .map(row -> row.operand(field))
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(value -> !value.isNull())
                .distinct()
                .sorted((one, other) -> Values.compare(field.shape().kind(), one, other))
                .toList();
    }

    Optional<Boolean> matches(Row row) {
        boolean denied = fields.stream().anyMatch(field -> row.operand(field).equals(Answer.DENIED));
        // A version that reads as 0 is not stored at all.
        boolean unstored = fields.stream()
                .anyMatch(field ->
                        field.stamp() == Stamp.VERSION && row.operand(field).asInt(-1) == 0);
        return denied ? Optional.of(false) : unstored ? Optional.empty() : test.apply(row);
    }

    Condition negated() {
        return new Condition(
                Json.object("not", filter), fields, row -> test.apply(row).map(holds -> !holds));
    }

    /** {@code and} or {@code or}. */
    Condition joined(String connective, Condition other) {
        return new Condition(
                Json.object(connective, Json.list(filter, other.filter)),
                List.of(),
                row -> matches(row)
                        .flatMap(one ->
                                other.matches(row).map(two -> connective.equals("and") ? one && two : one || two)));
    }

    private static List<Condition> onValue(Field field, JsonNode operand, JsonNode second) {
        Kind kind = field.shape().kind();
        List<Condition> conditions = new ArrayList<>(List.of(
                of(field, "eq", operand, value -> same(field, value, operand)),
                of(field, "ne", operand, value -> !same(field, value, operand)),
                of(
                        field,
                        "in",
                        Json.list(operand, second),
                        value -> same(field, value, operand) || same(field, value, second))));
        BiConsumer<String, IntPredicate> ordering = (operator, holds) -> conditions.add(of(
                field,
                operator,
                operand,
                value -> !value.isNull() && holds.test(Values.compare(kind, value, operand))));
        if (kind.ordered() && !kind.teams()) {
            ordering.accept("lt", sign -> sign < 0);
            ordering.accept("lte", sign -> sign <= 0);
            ordering.accept("gt", sign -> sign > 0);
            ordering.accept("gte", sign -> sign >= 0);
        }
        if (kind == Kind.STRING) {
            int[] points = operand.asString().codePoints().limit(LONGEST_SEARCH).toArray();
            String start = new String(points, 0, (points.length + 1) / 2);
            String rest = new String(points, points.length / 2, points.length - points.length / 2);
            for (String part : List.of(start, rest)) {
                conditions.add(of(
                        field,
                        "startsWith",
                        Json.text(part),
                        value -> value.isString() && value.asString().startsWith(part)));
            }
            // The last two match far more if the search ignores case, or is taken for a pattern.
            for (String part : List.of(rest, rest.toUpperCase(Locale.ROOT), ".*")) {
                conditions.add(of(
                        field,
                        "contains",
                        Json.text(part),
                        value -> value.isString() && value.asString().contains(part)));
            }
        }
        return conditions;
    }

    private static List<Condition> onList(Field field, JsonNode one, JsonNode other) {
        BiPredicate<JsonNode, JsonNode> holds =
                (list, wanted) -> list.valueStream().anyMatch(item -> same(field, item, wanted));
        return List.of(
                of(field, "has", one, list -> holds.test(list, one)),
                of(field, "hasAny", Json.list(one, other), list -> holds.test(list, one) || holds.test(list, other)),
                of(field, "hasAll", Json.list(one, other), list -> holds.test(list, one) && holds.test(list, other)));
    }

    private static boolean same(Field field, JsonNode value, JsonNode operand) {
        return Values.compare(field.shape().kind(), value, operand) == 0;
    }

    private static Condition of(Field field, String operator, JsonNode operand, Predicate<JsonNode> holds) {
        return new Condition(
                entry(field, operator, operand), List.of(field), row -> Optional.of(holds.test(row.operand(field))));
    }

    private static JsonNode entry(Field field, String operator, JsonNode operand) {
        return Json.object(field.key(), Json.object(operator, operand));
    }
}
