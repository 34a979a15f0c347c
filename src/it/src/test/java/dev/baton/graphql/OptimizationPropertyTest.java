package dev.baton.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Model;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.workspaces.WorkspacesApplication;
import example.depot.DepotApplication;
import example.depot.Rows;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLTypeUtil;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.Environment;
import org.springframework.graphql.execution.GraphQlSource;

/** Random operations get the same data and errors with the optimisations on and off, on one real database. */
class OptimizationPropertyTest {
    private static final List<String> WISHES = List.of(
            "{'sub': 'ada', 'roles': ['admin']}",
            "{'sub': 'ben'}",
            "{'sub': 'cleo'}",
            "{'sub': 'dev'}",
            "{'sub': 'ben', 'scope': 'posts:read'}");

    private Random random;
    private GraphQLSchema schema;
    private Map<String, List<String>> ids;
    private StringBuilder fragments;
    private int names;

    @Test
    void onTheBundledSchema() {
        App fast = App.demo(Database.REAL);
        // Enough comments on one post to overflow a capped read of several posts' pages.
        fast.collection("comments")
                .insertMany(IntStream.range(10, 40)
                        .mapToObj(i -> Demo.row("Comment", i)
                                .append("postId", Demo.raw("Post", 2 + i % 2 * 6))
                                .append("text", new BsonString("c"))
                                .append("createdAt", new BsonDateTime(i % 4)))
                        .toList());
        compare(WorkspacesApplication.class, fast, WISHES);
    }

    @Test
    void onTheDepotSchema() {
        App fast = App.empty(DepotApplication.class, Database.REAL);
        fast.insert(
                "operators", "{_id: 'op', name: 'Op', level: 2, homeId: 1}", "{_id: 'boss', name: 'Boss', homeId: 3}");
        fast.insert("permits", "{depotId: 1, site: {depotId: 3}}");
        fast.insert(
                "voyages",
                "{_id: 'v1', shipId: 1, number: 1, master: 'op'}",
                "{_id: 'v2', shipId: 1, number: 2, master: 'boss', portId: 1}");
        fast.insert("badges", "{holderId: 'op', color: 'red'}");
        fast.insert("labels", "{_id: 'a', text: 'a', note: 'n'}", "{_id: 'b', text: 'b', draft: true}");
        fast.insert("records", "{labelId: 'a', crateId: {$uuid: '" + new UUID(0, 1) + "'}}", "{labelId: 'gone'}");
        fast.insert(
                "depots",
                "{_id: 1, code: 'A', public: true, managerId: 'boss', region: 'n', address: {city_name: 'Oslo', gateCode: '1'}}",
                "{_id: 2, code: 'B', managerId: 'op', region: 'n'}",
                "{_id: 3, code: 'C', managerId: 'boss'}");
        fast.insert(
                "crates",
                IntStream.range(0, 12)
                        .mapToObj(i ->
                                "{_id: {$uuid: '%s'}, from_depot: %d, to_depot: %d.0, weight: %d, worth: 1, appraiserId: 'op', shares: [%s]}"
                                        .formatted(
                                                new UUID(0, i),
                                                1 + i % 4,
                                                1 + i % 3,
                                                i % 5,
                                                i % 5 == 0 ? "{withId: 'op'}" : ""))
                        .toArray(String[]::new));
        Rows.insert(fast);
        String tea = "{$oid: '%024x'}".formatted(1);
        fast.insert(
                "wares",
                "{_id: " + tea + ", market: 'north', path: 'north/tea', slug: 'tea', title: 'Tea', price: 2}",
                "{market: 'south', path: 'south/cup', slug: 'cup', title: 'Cup', stock: 0}");
        fast.insert(
                "dockets",
                "{buyerId: 'op', dueAt: {$date: '2026-01-01T00:00:00Z'}, total: 2, lines: [{wareId: " + tea
                        + ", price: 2}]}");
        fast.insert("bulletins", "{text: 'Fresh', showAt: {$date: '2026-01-01T00:00:00Z'}, wareId: " + tea + "}");
        compare(
                DepotApplication.class,
                fast,
                List.of(
                        "{'sub': 'op', 'claims': {'market': 'north'}}",
                        "{'sub': 'boss', 'roles': ['auditor', 'guard']}"));
    }

    private void compare(Class<?> application, App fast, List<String> wishes) {
        schema = fast.bean(GraphQlSource.class).schema();
        Model model = fast.bean(GeneratedApi.class).model();
        ids = new TreeMap<>();
        model.nodes().stream()
                .filter(type -> model.type(type).storage() != null)
                .forEach(type -> ids.put(
                        type,
                        fast.rows(model.type(type).collection(), new BsonDocument()).stream()
                                .limit(9)
                                .map(row -> GlobalId.encode(model.type(type), row.get("_id")))
                                .toList()));
        ids.values().removeIf(List::isEmpty);
        ids.values().removeIf(List::isEmpty);
        String uri = fast.bean(Environment.class).getProperty("spring.mongodb.uri");
        int differently = 0;
        try (App plain = new App(
                List.of(application),
                List.of("spring.mongodb.uri=" + uri, "baton.dev-issuer=true", "baton.optimize=false"))) {
            for (int seed = 0; seed < 70; seed++) {
                random = new Random(seed);
                fragments = new StringBuilder();
                String query =
                        "query($a: Boolean!, $n: Int) { t: __typename @skip(if: $a) n: %s(first: $n) { totalCount } %s }%s"
                                .formatted(
                                        ids.containsKey("User") ? "users" : "depots",
                                        selection(schema.getQueryType(), 5),
                                        fragments);
                // The same document again, so that its plan meets other callers and variables.
                for (int round = 0; round < 4; round++) {
                    String wish = random.nextInt(8) == 0 ? null : pick(wishes);
                    Object[] variables = {"a", random.nextBoolean(), "n", pick(Arrays.asList(1, 2, 3, 3, 3, null, 101))
                    };
                    Answer expected = plain.send(wish == null ? null : plain.token(wish), query, variables);
                    Answer actual = fast.send(wish == null ? null : fast.token(wish), query, variables);
                    String what = "seed " + seed + " as " + wish + " with " + Arrays.toString(variables) + ": " + query;
                    assertThat(expected.problems()).as(what).noneMatch(problem -> problem.contains("Validation error"));
                    assertThat(actual.partialData()).as(what).isEqualTo(expected.partialData());
                    assertThat(actual.problems()).as(what).containsExactlyInAnyOrderElementsOf(expected.problems());
                    differently += expected.commandNames().equals(actual.commandNames()) ? 0 : 1;
                }
            }
        }
        assertThat(differently).as("requests that were read in another way").isGreaterThan(20);
    }

    private String selection(GraphQLObjectType type, int depth) {
        List<GraphQLFieldDefinition> fields = type.getFieldDefinitions().stream()
                .filter(field -> !Set.of(
                                "anything", "summary", "describe", "width", "fail", "whisper", "managerNow", "voyage")
                        .contains(field.getName()))
                .filter(field -> field.getArgument("plate") == null)
                .filter(field -> depth > 0 || GraphQLTypeUtil.isLeaf(field.getType()))
                .toList();
        List<GraphQLFieldDefinition> deep = fields.stream()
                .filter(field -> !GraphQLTypeUtil.isLeaf(field.getType()))
                .toList();
        StringBuilder text = new StringBuilder(" __typename");
        for (int i = fields.isEmpty() ? 0 : 2 + random.nextInt(2); i > 0; i--) {
            String field = field(pick(i == 1 && !deep.isEmpty() ? deep : fields), depth);
            int form = random.nextInt(8);
            if (form == 0) {
                String name = "F" + names++;
                fragments
                        .append(" fragment ")
                        .append(name)
                        .append(" on ")
                        .append(type.getName())
                        .append(" { ")
                        .append(field)
                        .append(" }");
                field = "..." + name + " ..." + name;
            }
            text.append(' ')
                    .append(
                            form == 1
                                    ? "... @include(if: $a) { " + field + " }"
                                    : form == 2 ? "... @skip(if: $a) { " + field + " }" : field);
        }
        return text.toString();
    }

    private String field(GraphQLFieldDefinition field, int depth) {
        GraphQLNamedType result = GraphQLTypeUtil.unwrapAll(field.getType());
        String type = result.getName().equals("Node")
                ? pick(List.copyOf(ids.keySet()))
                : Set.of("Vehicle", "Hauler").contains(result.getName())
                        ? pick(List.of("Truck", "Barge"))
                        : result.getName();
        String arguments = "";
        if (field.getArgument("orderBy") != null) {
            GraphQLEnumType orders =
                    (GraphQLEnumType) field.getArgument("orderBy").getType();
            arguments = "(" + pick(List.of("first: $n", "first: 2", "last: 2", "first: 3, last: 1")) + ", orderBy: "
                    + pick(orders.getValues()).getName() + ")";
        } else if (field.getArgument("id") != null) {
            arguments = "(id: \"" + pick(ids.get(type)) + "\")";
        } else if (field.getArgument("ids") != null) {
            arguments = "(ids: [\"" + pick(ids.get(type)) + "\", \"" + pick(ids.get(type)) + "\"])";
        }
        // Fields without arguments keep their names now and then, so that they merge.
        String alias = arguments.isEmpty() && !result.getName().equals("Node") && random.nextBoolean()
                ? ""
                : "a" + names++ + ": ";
        return alias
                + field.getName()
                + arguments
                + (schema.getType(type) instanceof GraphQLObjectType object
                        ? " { ... on " + type + " {" + selection(object, depth - 1) + " } }"
                        : "");
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
