package dev.baton.codegen.contract;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.FilterOperator;
import dev.baton.internal.model.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The conditions that test each filter operator on one field.
 *
 * @param values the distinct values that the rows show, in order
 */
record OperatorCases(Field field, List<JsonNode> values) {
    private static final int LONGEST_SEARCH = 12;

    Stream<FilterCase> of(FilterOperator operator) {
        if (values.isEmpty() && operator != FilterOperator.IS_NULL) {
            return Stream.empty();
        }
        return switch (operator) {
            case IS_NULL -> isNull();
            case EQ -> test(operator, middle(), value -> same(value, middle()));
            case NE -> test(operator, middle(), value -> !same(value, middle()));
            case IN -> test(operator, pair(), value -> same(value, middle()) || same(value, lowest()));
            case LT -> ordering(operator, sign -> sign < 0);
            case LTE -> ordering(operator, sign -> sign <= 0);
            case GT -> ordering(operator, sign -> sign > 0);
            case GTE -> ordering(operator, sign -> sign >= 0);
            case STARTS_WITH -> texts(operator, Stream.of(firstHalf(), secondHalf()), String::startsWith);
            // The last two match far more if the search ignores case, or is taken for a pattern.
            case CONTAINS ->
                texts(operator, Stream.of(secondHalf(), secondHalf().toUpperCase(Locale.ROOT), ".*"), String::contains);
            case HAS -> test(operator, middle(), list -> holds(list, middle()));
            case HAS_ANY -> test(operator, pair(), list -> holds(list, middle()) || holds(list, lowest()));
            case HAS_ALL -> test(operator, pair(), list -> holds(list, middle()) && holds(list, lowest()));
        };
    }

    /** A reference to a hidden or missing row reads as null, though its ID is stored. */
    private Stream<FilterCase> isNull() {
        return Stream.of(new FilterCase(
                entry(FilterOperator.IS_NULL, Json.NODES.booleanNode(true)),
                List.of(field),
                row -> row.shows(field) || !field.reference() ? Optional.of(!row.shows(field)) : Optional.empty()));
    }

    /** The order of a team's own scalar cannot be told from outside. */
    private Stream<FilterCase> ordering(FilterOperator operator, IntPredicate holds) {
        Kind kind = field.shape().kind();
        return kind.teams()
                ? Stream.empty()
                : test(
                        operator,
                        middle(),
                        value -> !value.isNull() && holds.test(ValueOrder.compare(kind, value, middle())));
    }

    private Stream<FilterCase> texts(FilterOperator operator, Stream<String> parts, BiPredicate<String, String> holds) {
        return parts.flatMap(part ->
                test(operator, Json.text(part), value -> value.isString() && holds.test(value.asString(), part)));
    }

    private Stream<FilterCase> test(FilterOperator operator, JsonNode operand, Predicate<JsonNode> holds) {
        return Stream.of(new FilterCase(
                entry(operator, operand), List.of(field), row -> Optional.of(holds.test(row.operand(field)))));
    }

    private JsonNode entry(FilterOperator operator, JsonNode operand) {
        return Json.object(field.key(), Json.object(operator.key(), operand));
    }

    private JsonNode lowest() {
        return values.get(0);
    }

    private JsonNode middle() {
        return values.get(values.size() / 2);
    }

    private JsonNode pair() {
        return Json.list(middle(), lowest());
    }

    private String firstHalf() {
        int[] points = codePoints();
        return new String(points, 0, (points.length + 1) / 2);
    }

    private String secondHalf() {
        int[] points = codePoints();
        return new String(points, points.length / 2, points.length - points.length / 2);
    }

    private int[] codePoints() {
        return middle().asString().codePoints().limit(LONGEST_SEARCH).toArray();
    }

    private boolean holds(JsonNode list, JsonNode wanted) {
        return list.valueStream().anyMatch(item -> same(item, wanted));
    }

    private boolean same(JsonNode value, JsonNode operand) {
        return ValueOrder.compare(field.shape().kind(), value, operand) == 0;
    }
}
