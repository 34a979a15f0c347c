package dev.baton.access;

import static dev.baton.access.Evaluations.find;
import static dev.baton.access.Evaluations.is;
import static dev.baton.access.Evaluations.pick;
import static dev.baton.access.Evaluations.same;

import dev.baton.internal.model.Source;
import dev.baton.model.Action;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bson.BsonBinary;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each form of rule in the depot schema, on rows with nulls, gaps and dangling references, against a plain statement. */
@OnBothDatabases
class RuleFormsPropertyTest {
    private final App app;
    private List<BsonDocument> operators;
    private List<BsonDocument> depots;
    private List<BsonDocument> crates;
    private String me;
    private List<String> regions;
    private String tag;
    private Long home;

    RuleFormsPropertyTest(Database database) {
        app = App.empty(DepotApplication.class, database);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void bothFormsOfEachRuleAgreeWithAPlainStatement(long seed) {
        populate(new Random(seed));
        check(
                Map.of("sub", "o0", "regions", List.of("north", "east"), "team", Map.of("tag", "a"), "depot", "2"),
                List.of("north", "east"),
                "a",
                2L);
        check(
                Map.of("sub", "o1", "regions", "south", "team", Map.of("tag", List.of("a", "b")), "depot", 1),
                List.of("south"),
                null,
                1L);
        check(Map.of("sub", "stranger", "team", "none", "depot", "not a number"), null, null, null);
        check(Map.of("regions", List.of()), List.of(), null, null);
    }

    private void check(Map<String, Object> claims, List<String> regions, String tag, Long home) {
        this.me = (String) claims.get("sub");
        this.regions = regions;
        this.tag = tag;
        this.home = home;
        Caller caller = Caller.of(claims);
        Evaluations.agree(
                app,
                caller,
                "Depot",
                type -> type.stored().rule(Action.READ),
                this::readsDepot,
                "READ Depot for " + claims);
        Evaluations.agree(
                app,
                caller,
                "Crate",
                type -> type.stored().rule(Action.READ),
                crate -> readsDepot(from(crate)) || shares(crate).anyMatch(share -> is(share, "withId", me)),
                "READ Crate for " + claims);
        statements()
                .forEach((name, plain) -> Evaluations.agree(
                        app,
                        caller,
                        name.substring(0, 5),
                        type -> ((Source.Computed) type.field(name.substring(6)).source()).rule(),
                        plain,
                        name + " for " + claims));
    }

    /** A comparison with NaN, which stands for a missing number here, is false whichever way it goes. */
    private Map<String, Predicate<BsonDocument>> statements() {
        return Map.ofEntries(
                Map.entry(
                        "Depot.sendsToItself",
                        depot -> outgoing(depot).anyMatch(crate -> same(crate.get("to_depot"), depot.get("_id")))),
                Map.entry(
                        "Depot.managerPacksAll",
                        depot ->
                                outgoing(depot).allMatch(crate -> same(crate.get("packerId"), depot.get("managerId")))),
                Map.entry(
                        "Depot.hasNoHeavyCrate",
                        depot -> outgoing(depot).allMatch(crate -> number(crate, "weight") <= 5)),
                Map.entry("Crate.notLow", crate -> !is(crate, "class", "low")),
                Map.entry("Crate.gradeListed", crate -> is(crate, "class", "default") || is(crate, "class", "class")),
                Map.entry("Crate.notLight", crate -> number(crate, "weight") >= 3),
                Map.entry("Crate.denser", crate -> number(crate, "weight") > number(crate, "pieces")),
                Map.entry("Crate.notMine", crate -> differs(crate, "packerId", me)),
                Map.entry("Crate.sturdy", crate -> !flag(crate, "fragile")),
                Map.entry("Crate.unnamed", crate -> text(crate, "name") == null),
                Map.entry(
                        "Crate.recent",
                        crate -> crate.isDateTime("packedAt")
                                && crate.getDateTime("packedAt").getValue()
                                        >= Instant.parse("2026-01-03T00:00:00Z").toEpochMilli()),
                Map.entry("Crate.notFromPublic", crate -> from(crate) != null && !flag(from(crate), "public")),
                Map.entry("Crate.sameRegion", crate -> is(from(crate), "region", text(to(crate), "region"))),
                Map.entry("Crate.notMyRegion", crate -> outsideMyRegions(from(crate))),
                Map.entry("Crate.tagged", crate -> tags(crate).anyMatch(each -> each.equals(tag))),
                Map.entry(
                        "Crate.untagged",
                        crate ->
                                tags(crate).allMatch(each -> differs(crate, "name", each) && each.compareTo("b") <= 0)),
                Map.entry(
                        "Crate.sharedWithSenior",
                        crate -> shares(crate)
                                .anyMatch(share -> number(find(operators, share.get("withId")), "level") >= 2)),
                Map.entry(
                        "Crate.withinMyLevel",
                        crate -> me != null
                                && number(crate, "pieces") <= number(find(operators, new BsonString(me)), "level")),
                Map.entry("Crate.homeBound", crate -> home != null && number(crate, "to_depot") == home),
                Map.entry(
                        "Crate.sealed",
                        crate -> is(crate, "seal", "wax")
                                && from(crate) != null
                                && from(crate).isDocument("address")),
                Map.entry(
                        "Crate.notShared",
                        crate -> me != null && shares(crate).allMatch(share -> differs(share, "withId", me))),
                Map.entry("Crate.notTeamB", crate -> tag != null),
                Map.entry(
                        "Crate.cannotFollow",
                        crate -> outsideMyRegions(to(crate))
                                && !flag(to(crate), "public")
                                && differs(to(crate), "managerId", me)));
    }

    private boolean readsDepot(BsonDocument depot) {
        return depot != null
                && (flag(depot, "public")
                        || is(depot, "managerId", me)
                        || (regions != null && regions.stream().anyMatch(region -> is(depot, "region", region))));
    }

    private boolean outsideMyRegions(BsonDocument depot) {
        return depot != null
                && regions != null
                && regions.stream().allMatch(region -> differs(depot, "region", region));
    }

    private BsonDocument from(BsonDocument crate) {
        return find(depots, crate.get("from_depot"));
    }

    private BsonDocument to(BsonDocument crate) {
        return find(depots, crate.get("to_depot"));
    }

    private Stream<BsonDocument> outgoing(BsonDocument depot) {
        return crates.stream().filter(crate -> same(crate.get("from_depot"), depot.get("_id")));
    }

    private static Stream<BsonDocument> shares(BsonDocument crate) {
        return crate.isArray("shares") ? crate.getArray("shares").stream().map(BsonValue::asDocument) : Stream.empty();
    }

    private static Stream<String> tags(BsonDocument crate) {
        return crate.isArray("tags")
                ? crate.getArray("tags").stream().map(each -> each.asString().getValue())
                : Stream.empty();
    }

    private static boolean differs(BsonDocument row, String field, String value) {
        return text(row, field) != null && value != null && !is(row, field, value);
    }

    private static String text(BsonDocument row, String field) {
        return row != null && row.isString(field) ? row.getString(field).getValue() : null;
    }

    private static double number(BsonDocument row, String field) {
        return row != null && row.isNumber(field) ? row.getNumber(field).doubleValue() : Double.NaN;
    }

    private static boolean flag(BsonDocument row, String field) {
        return BsonBoolean.TRUE.equals(row.get(field));
    }

    private void populate(Random random) {
        List<String> people = List.of("'o0'", "'o1'", "'o2'", "'gone'");
        List<String> places = List.of("1", "2", "{$numberLong: '2'}", "3.0", "4", "5", "99");
        List<String> numbers = List.of("1", "2", "{$numberLong: '3'}", "3.0", "5.5", "8");
        operators = fill(random, "operators", 3, i -> new BsonString("o" + i), Map.of("level", numbers));
        depots = fill(
                random,
                "depots",
                6,
                i -> new BsonInt32(i + 1),
                Map.of(
                        "public", List.of("true", "false", "false"),
                        "region", List.of("'north'", "'south'", "'west'"),
                        "managerId", people,
                        "address", List.of("{city_name: 'Oslo'}")));
        crates = fill(
                random,
                "crates",
                18,
                i -> new BsonBinary(new UUID(0, i)),
                Map.ofEntries(
                        Map.entry("from_depot", places),
                        Map.entry("to_depot", places),
                        Map.entry("packerId", people),
                        Map.entry("name", List.of("'a'", "'b'", "'$name'")),
                        Map.entry(
                                "weight",
                                Stream.concat(numbers.stream(), Stream.of("'heavy'"))
                                        .toList()),
                        Map.entry("pieces", numbers),
                        Map.entry("fragile", List.of("true", "false")),
                        Map.entry(
                                "packedAt",
                                List.of("{$date: '2026-01-02T00:00:00Z'}", "{$date: '2026-01-03T00:00:00Z'}")),
                        Map.entry("class", List.of("'low'", "'high'", "'default'", "'class'")),
                        Map.entry("seal", List.of("'wax'", "'lead'")),
                        Map.entry("tags", List.of("[]", "['a']", "['a', 'b']", "['c']")),
                        Map.entry(
                                "shares",
                                List.of(
                                        "[]",
                                        "[{withId: 'o0'}]",
                                        "[{}, {withId: 'o1'}, {withId: 'o2'}]",
                                        "[{withId: 'gone'}]"))));
    }

    private List<BsonDocument> fill(
            Random random, String collection, int count, IntFunction<BsonValue> id, Map<String, List<String>> fields) {
        List<BsonDocument> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            BsonDocument row = new BsonDocument("_id", id.apply(i));
            new TreeMap<>(fields).forEach((field, choices) -> {
                int luck = random.nextInt(10);
                if (luck > 0) {
                    row.putAll(BsonDocument.parse(
                            "{'" + field + "': " + (luck == 1 ? "null" : pick(random, choices)) + "}"));
                }
            });
            rows.add(row);
        }
        app.collection(collection).insertMany(rows);
        return rows;
    }
}
