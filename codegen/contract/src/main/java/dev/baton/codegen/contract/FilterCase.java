package dev.baton.codegen.contract;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.FilterOperator;
import dev.baton.internal.model.Stamp;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A filter, and what it should say of a row: yes, no, or nothing when the row as shown does not tell.
 *
 * @param fields a row that denies any of these matches neither the filter nor its negation
 */
record FilterCase(JsonNode filter, List<Field> fields, Function<Row, Optional<Boolean>> test) {

    /** Every operator of a field, with operands taken from the rows. */
    static List<FilterCase> on(Field field, List<Row> rows) {
        OperatorCases cases = new OperatorCases(field, operands(field, rows));
        // isNull goes first: it needs no operand, so every field of one value has it.
        return FilterOperator.of(field.shape()).stream()
                .sorted(Comparator.comparing(operator -> operator != FilterOperator.IS_NULL))
                .flatMap(cases::of)
                .toList();
    }

    /** The distinct values that the rows show, in order. */
    static List<JsonNode> operands(Field field, List<Row> rows) {
        return rows.stream()
                .filter(row -> row.shows(field))
                .map(row -> row.operand(field))
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(value -> !value.isNull())
                .distinct()
                .sorted((one, other) -> ValueOrder.compare(field.shape().kind(), one, other))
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

    FilterCase negated() {
        return new FilterCase(
                Json.object("not", filter), fields, row -> test.apply(row).map(holds -> !holds));
    }

    /** {@code and} or {@code or}. */
    FilterCase joined(String connective, FilterCase other) {
        return new FilterCase(
                Json.object(connective, Json.list(filter, other.filter)),
                List.of(),
                row -> matches(row)
                        .flatMap(one ->
                                other.matches(row).map(two -> connective.equals("and") ? one && two : one || two)));
    }
}
