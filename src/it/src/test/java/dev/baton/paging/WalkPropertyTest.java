package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.bson.BsonBinary;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Walking a connection page by page, either way, equals one full sort. */
@OnBothDatabases
class WalkPropertyTest {
    private static final String PAGE = """
            query($first: Int, $last: Int, $after: String, $before: String, $order: CrateOrder, $filter: CrateFilter) { %s }
            fragment Page on CrateConnection { totalCount edges { node { id } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } }""";
    private static final String ARGUMENTS =
            "(first: $first, last: $last, after: $after, before: $before, orderBy: $order, filter: $filter) { ...Page }";
    private static final Map<String, String> SORTS = new TreeMap<>(Map.of(
            "ID",
            "_id",
            "NAME",
            "name",
            "WEIGHT",
            "weight",
            "PIECES",
            "pieces",
            "FRAGILE",
            "fragile",
            "PACKED_AT",
            "packedAt"));
    private static final Map<String, List<String>> VALUES = new TreeMap<>(Map.of(
            "name", List.of("''", "'a'", "'a.c'", "'ab'", "'b'", "'é'"),
            "weight", List.of("-1", "2", "{$numberLong: '2'}", "2.0", "2.5", "{$numberLong: '9007199254740993'}"),
            "pieces", List.of("1", "2.0", "3", "'three'", "true"),
            "fragile", List.of("true", "false"),
            "packedAt", List.of("{$date: '1969-01-01T00:00:00Z'}", "{$date: '2026-01-02T00:00:00Z'}"),
            "tags", List.of("[]", "['x']", "['x', 'y']")));

    private final App app;
    private final List<BsonDocument> rows = new ArrayList<>();
    private Random random;

    private record Filter(Map<String, Object> argument, Predicate<BsonDocument> plain) {}

    WalkPropertyTest(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert("depots", "{_id: 1, public: true}", "{_id: 2, public: true}", "{_id: 3}");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aWalkEqualsOneFullSort(long seed) {
        random = new Random(seed);
        IntStream.range(0, 30).forEach(i -> insert());
        for (int round = 0; round < 5; round++) {
            String sort = pick(List.copyOf(SORTS.keySet()));
            boolean descending = random.nextBoolean();
            Filter filter = random.nextBoolean() ? new Filter(Map.of(), row -> true) : filter(2);
            boolean nested = random.nextBoolean();
            boolean changing = round >= 3;
            walk(sort, descending, filter, nested, true, changing);
            walk(sort, descending, filter, nested, false, changing);
        }
    }

    /** Each page must be the next rows, in a full sort of the rows as they then are, past the last one seen. */
    private void walk(
            String sort, boolean descending, Filter filter, boolean nested, boolean forward, boolean changing) {
        Comparator<BsonDocument> ascending = Comparator.<BsonDocument, BsonValue>comparing(
                        row -> row.get(SORTS.get(sort), BsonNull.VALUE), WalkPropertyTest::compare)
                .thenComparing(row -> row.get("_id"), WalkPropertyTest::compare);
        Comparator<BsonDocument> onward = descending == forward ? ascending.reversed() : ascending;
        String query = PAGE.formatted(
                nested
                        ? "depot(id: \"" + App.id("Depot", 1) + "\") { page: outgoing" + ARGUMENTS + "}"
                        : "page: crates" + ARGUMENTS);
        String page = nested ? "depot.page." : "page.";
        String order = sort + (descending ? "_DESC" : "_ASC");
        BsonDocument seen = null;
        String cursor = null;
        for (boolean more = true; more; ) {
            int size = 1 + random.nextInt(6);
            Answer answer = app.as(
                    "walker",
                    query,
                    forward ? "first" : "last",
                    size,
                    forward ? "after" : "before",
                    cursor,
                    "order",
                    order,
                    "filter",
                    filter.argument());

            BsonDocument from = seen;
            List<BsonDocument> all = rows.stream()
                    .filter(row -> row.getInt32("from_depot").getValue() <= (nested ? 1 : 2))
                    .filter(filter.plain())
                    .sorted(onward)
                    .toList();
            List<BsonDocument> ahead = all.stream()
                    .filter(row -> from == null || onward.compare(row, from) > 0)
                    .toList();
            List<BsonDocument> expected = new ArrayList<>(ahead.subList(0, Math.min(size, ahead.size())));
            more = ahead.size() > size;
            seen = more ? expected.get(size - 1) : null;
            if (!forward) {
                Collections.reverse(expected);
            }
            String what = (forward ? "forward " : "backward ") + order + " " + filter.argument() + " past " + from;
            assertThat(answer.list(page + "edges[*].node.id"))
                    .as(what)
                    .isEqualTo(expected.stream()
                            .map(row -> App.id("Crate", row.getBinary("_id").asUuid()))
                            .toList());
            assertThat(answer.value(page + "totalCount")).as(what).isEqualTo(all.size());
            assertThat(answer.value(page + (forward ? "pageInfo.hasNextPage" : "pageInfo.hasPreviousPage")))
                    .as(what)
                    .isEqualTo(more);
            assertThat(answer.value(page + (forward ? "pageInfo.hasPreviousPage" : "pageInfo.hasNextPage")))
                    .as(what)
                    .isEqualTo(ahead.size() < all.size());
            cursor = answer.get(page + (forward ? "pageInfo.endCursor" : "pageInfo.startCursor"));
            if (changing && more) {
                insert();
                BsonDocument gone = random.nextBoolean() ? seen : pick(rows);
                rows.remove(gone);
                app.collection("crates").deleteOne(new BsonDocument("_id", gone.get("_id")));
            }
        }
    }

    private void insert() {
        BsonDocument row = new BsonDocument("_id", new BsonBinary(new UUID(random.nextLong(), random.nextLong())));
        row.put("from_depot", new BsonInt32(pick(List.of(1, 1, 1, 2, 3))));
        VALUES.forEach((field, choices) -> {
            int luck = random.nextInt(7);
            if (luck > 0) {
                row.putAll(BsonDocument.parse("{" + field + ": " + (luck == 1 ? "null" : pick(choices)) + "}"));
            }
        });
        rows.add(row);
        app.collection("crates").insertOne(row);
    }

    private Filter filter(int depth) {
        if (depth > 0 && random.nextBoolean()) {
            Filter a = filter(depth - 1);
            Filter b = filter(depth - 1);
            return pick(List.of(
                    new Filter(Map.of("not", a.argument()), a.plain().negate()),
                    new Filter(
                            Map.of("and", List.of(a.argument(), b.argument())),
                            a.plain().and(b.plain())),
                    new Filter(
                            Map.of("or", List.of(a.argument(), b.argument())),
                            a.plain().or(b.plain()))));
        }
        return pick(List.of(
                leaf(
                        "weight",
                        "gte",
                        2,
                        value -> value.isNumber() && value.asNumber().doubleValue() >= 2),
                leaf(
                        "weight",
                        "lt",
                        2.5,
                        value -> value.isNumber() && value.asNumber().doubleValue() < 2.5),
                leaf(
                        "pieces",
                        "ne",
                        2,
                        value -> !value.isNumber() || value.asNumber().intValue() != 2),
                leaf(
                        "pieces",
                        "in",
                        List.of(1, 2),
                        value -> value.isNumber() && value.asNumber().intValue() < 3),
                leaf("name", "isNull", true, BsonValue::isNull),
                leaf(
                        "name",
                        "startsWith",
                        "a",
                        value -> value.isString() && value.asString().getValue().startsWith("a")),
                leaf(
                        "name",
                        "contains",
                        ".",
                        value -> value.isString() && value.asString().getValue().contains(".")),
                leaf("fragile", "eq", false, BsonBoolean.FALSE::equals),
                leaf(
                        "packedAt",
                        "gt",
                        "2000-01-01T01:00:00+01:00",
                        value -> value.isDateTime() && value.asDateTime().getValue() > 0),
                leaf(
                        "tags",
                        "has",
                        "y",
                        value -> value.isArray() && value.asArray().size() == 2),
                leaf(
                        "tags",
                        "hasAny",
                        List.of("x", "z"),
                        value -> value.isArray() && !value.asArray().isEmpty()),
                leaf(
                        "tags",
                        "hasAll",
                        List.of("x", "y"),
                        value -> value.isArray() && value.asArray().size() == 2)));
    }

    private static Filter leaf(String field, String operator, Object operand, Predicate<BsonValue> plain) {
        return new Filter(Map.of(field, Map.of(operator, operand)), row -> plain.test(row.get(field, BsonNull.VALUE)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** MongoDB's order of the values used here. */
    private static int compare(BsonValue a, BsonValue b) {
        ToIntFunction<BsonValue> rank = value -> value.isNumber()
                ? 1
                : List.of("NULL", "", "STRING", "BINARY", "BOOLEAN", "DATE_TIME")
                        .indexOf(value.getBsonType().name());
        int byType = Integer.compare(rank.applyAsInt(a), rank.applyAsInt(b));
        return byType != 0
                ? byType
                : switch (a.getBsonType()) {
                    case NULL -> 0;
                    case STRING -> a.asString().compareTo(b.asString());
                    case BINARY ->
                        Arrays.compareUnsigned(
                                a.asBinary().getData(), b.asBinary().getData());
                    case BOOLEAN -> a.asBoolean().compareTo(b.asBoolean());
                    case DATE_TIME -> a.asDateTime().compareTo(b.asDateTime());
                    default ->
                        Double.compare(a.asNumber().doubleValue(), b.asNumber().doubleValue());
                };
    }
}
