package dev.baton.access;

import static dev.baton.access.Evaluations.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonInvalidOperationException;
import org.bson.BsonValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each term of an expression, and its negation, on rows with nulls, gaps and wrong types, against a plain statement. */
@OnBothDatabases
class ExpressionsPropertyTest {
    private static final Caller CALLER = Caller.of(Map.of("sub", "me", "limit", 2, "prefix", "$a"));
    private static final long DAY = 86_400_000;
    private final App app;

    ExpressionsPropertyTest(Database database) {
        app = App.empty(DepotApplication.class, database);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void bothFormsOfEachTermAgreeWithAPlainStatement(long seed) {
        populate(new Random(seed));
        statements().forEach((name, plain) -> {
            for (boolean wanted : List.of(true, false)) {
                int rows = Evaluations.agree(
                        app,
                        CALLER,
                        "Gauge",
                        type -> {
                            Rule rule = ((Source.Computed) type.field(name).source()).rule();
                            return wanted ? rule : new Rule.Not(rule);
                        },
                        row -> Boolean.valueOf(wanted).equals(verdict(plain, row)),
                        name + " is " + wanted);
                assertThat(rows).as("rows where %s is %s", name, wanted).isPositive();
            }
        });
    }

    /** Null stands for unknown. */
    private static Boolean verdict(Function<BsonDocument, Boolean> plain, BsonDocument row) {
        try {
            return plain.apply(row);
        } catch (BsonInvalidOperationException | ArithmeticException noValue) {
            return null;
        }
    }

    private static Map<String, Function<BsonDocument, Boolean>> statements() {
        return Map.ofEntries(
                Map.entry("heavy", row -> whole(row, "a") * whole(row, "b") - 1 > 2),
                Map.entry(
                        "dear",
                        row -> new BigDecimal(row.getDecimal128("cost")
                                                .getValue()
                                                .toString())
                                        .multiply(BigDecimal.valueOf(whole(row, "a")))
                                        .compareTo(new BigDecimal("0.3"))
                                == 0),
                Map.entry("even", row -> whole(row, "a") % whole(row, "b") == 0),
                Map.entry(
                        "dense",
                        row -> whole(row, "b") == 0
                                ? null
                                : (Boolean) (row.getNumber("ratio").doubleValue() / whole(row, "b") > 0.5)),
                Map.entry(
                        "lasting",
                        row -> row.getDateTime("since").getValue() + DAY * whole(row, "a")
                                > System.currentTimeMillis()),
                Map.entry("prefixed", row -> text(row, "name").startsWith("$a")),
                Map.entry("suffixed", row -> text(row, "name").endsWith(text(row, "code"))),
                Map.entry("joined", row -> (text(row, "code") + "b").equals(text(row, "name"))),
                Map.entry(
                        "open",
                        row -> !row.isString("phase") || text(row, "phase").equals("OPEN")),
                Map.entry(
                        "shipped",
                        row -> row.isString("phase") && text(row, "phase").equals("SHIPPED")),
                Map.entry("short", row -> text(row, "name").length() < 2),
                Map.entry(
                        "full",
                        row -> row.isString("a")
                                ? Boolean.FALSE
                                : (Boolean) (readings(row).size() == whole(row, "a"))),
                Map.entry(
                        "summed",
                        row -> readings(row).stream()
                                        .mapToLong(each -> whole(each, "value") * 2)
                                        .sum()
                                >= 6),
                Map.entry(
                        "picked",
                        row -> row.isNumber("b")
                                && readings(row).stream()
                                        .anyMatch(each ->
                                                each.isNumber("value") && whole(each, "value") > whole(row, "b"))),
                Map.entry("chosen", row -> Math.max(whole(row, "a"), whole(row, "b")) == 3),
                Map.entry("unrated", row -> !row.isNumber("a") || !row.isNumber("b") || whole(row, "b") == 0),
                Map.entry(
                        "small",
                        row -> readings(row).stream()
                                        .noneMatch(each -> each.isNumber("value") && whole(each, "value") >= 3)
                                && readings(row).stream().allMatch(each -> whole(each, "value") < 3)),
                Map.entry(
                        "usual",
                        row -> !row.isNumber("level")
                                || whole(row, "level") == 2
                                || (!row.isString("a") && whole(row, "level") * 2 == whole(row, "a"))));
    }

    private static long whole(BsonDocument row, String field) {
        return row.getNumber(field).longValue();
    }

    private static String text(BsonDocument row, String field) {
        return row.getString(field).getValue();
    }

    private static List<BsonDocument> readings(BsonDocument row) {
        return row.isArray("readings")
                ? row.getArray("readings").stream().map(BsonValue::asDocument).toList()
                : List.of();
    }

    private void populate(Random random) {
        List<String> numbers = List.of("0", "1", "2", "{$numberLong: '3'}", "3.0", "-3", "2147483647");
        Map<String, List<String>> fields = new TreeMap<>(Map.of(
                "a",
                List.of("0", "1", "2", "3", "{$numberLong: '3'}", "-7", "'three'"),
                "b",
                numbers,
                "ratio",
                List.of("0.1", "2", "1.75", "-4.5", "'high'"),
                "cost",
                List.of("{$numberDecimal: '0.1'}", "{$numberDecimal: '0.30'}", "{$numberDecimal: '7'}", "'free'"),
                "name",
                List.of("''", "'b'", "'$ab'", "'éb'", "'$name'"),
                "code",
                List.of("''", "'b'", "'$a'", "'é'", "'longer than any'", "5"),
                "since",
                List.of(
                        "{$date: '2020-01-01T00:00:00Z'}",
                        "{$date: '" + Instant.now().minusMillis(DAY * 3 / 2).truncatedTo(ChronoUnit.SECONDS) + "'}",
                        "'never'"),
                "level",
                List.of("1", "2", "3"),
                "phase",
                List.of("'OPEN'", "'PAID'", "'SHIPPED'"),
                "readings",
                List.of(
                        "[]",
                        "[{value: 1}]",
                        "[{value: 1}, {value: 2}]",
                        "[{}, {value: 3}]",
                        "[{value: null}]",
                        "'none'")));
        List<BsonDocument> rows = new ArrayList<>();
        for (int i = 0; i < 120; i++) {
            BsonDocument row = new BsonDocument();
            fields.forEach((field, choices) -> {
                int luck = random.nextInt(12);
                if (luck > 0) {
                    row.putAll(BsonDocument.parse(
                            "{" + field + ": " + (luck == 1 ? "null" : pick(random, choices)) + "}"));
                }
            });
            rows.add(row);
        }
        app.collection("gauges").insertMany(rows);
    }
}
