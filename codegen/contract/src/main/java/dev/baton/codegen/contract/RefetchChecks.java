package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import graphql.language.InputValueDefinition;
import graphql.language.NonNullType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks that a row has the same values through every field that fetches it. */
record RefetchChecks(Server server, ReachableRows reachable) {
    private static final int IDS_AT_ONCE = 10;

    Stream<Check> all() {
        SchemaUnderTest subject = server.subject();
        List<Check> checks = new ArrayList<>();
        for (ObjectType type : subject.nodes()) {
            String needs = "a " + type.name();
            checks.add(new Check("refetch", type.name(), "by node equals the row", needs, () -> byNode(type)));
            checks.add(
                    new Check("refetch", type.name(), "by nodes keeps order and length", needs, () -> byNodes(type)));
            subject.sites(type.name()).stream()
                    .filter(site -> site.field().source() instanceof Source.Custom
                            && site.field().shape().kind().leaf())
                    .forEach(site -> checks.add(new Check(
                            "refetch",
                            site.name(),
                            "by node equals the row's",
                            needs + " whose value holds still",
                            () -> custom(site))));
        }
        for (ObjectType type : subject.nodes()) {
            subject.model.storedTypes().stream()
                    .filter(other -> !other.equals(type) && other.collection().equals(type.collection()))
                    .forEach(sibling -> checks.add(new Check(
                            "ids",
                            "Query.node",
                            "finds no " + sibling.name() + " by an ID of type " + type.name(),
                            "a " + sibling.name() + ", and a persona who may read both types",
                            () -> bySibling(type, sibling))));
        }
        for (SchemaField site : subject.rowFields(Source.Lookup.class)) {
            for (List<String> key : ((Source.Lookup) site.field().source()).keys()) {
                checks.add(new Check(
                        "lookup",
                        site.name(),
                        "finds the row by " + (key.isEmpty() ? "its parent" : String.join(" and ", key)),
                        "a " + subject.target(site).name() + " that shows its key",
                        () -> byLookup(site, key)));
            }
        }
        return checks.stream();
    }

    private int byNode(ObjectType type) {
        List<Row> rows = reachable.sample(type);
        for (Row row : rows) {
            Answer answer = server.node(row.persona(), type, row.id(), selection(row));
            requireSame(row, answer.value(), answer);
        }
        return rows.size();
    }

    private int bySibling(ObjectType type, ObjectType sibling) {
        List<Row> rows = reachable.sample(sibling).stream()
                .filter(row -> row.persona().mayRead(type))
                .toList();
        for (Row row : rows) {
            Answer answer = server.node(
                    row.persona(), type, Ids.of(type.name(), String.valueOf(Ids.raw(sibling, row.id()))), "id");
            answer.require(Json.absent(answer.value()), "Expected null, as the row is a " + sibling.name() + ".");
        }
        return rows.size();
    }

    private int byNodes(ObjectType type) {
        Map<Persona, List<Row>> seen = reachable.rows(type).stream()
                .collect(Collectors.groupingBy(Row::persona, LinkedHashMap::new, Collectors.toList()));
        seen.forEach((persona, all) -> {
            List<Row> rows = new ArrayList<>(all.subList(0, Math.min(all.size(), IDS_AT_ONCE)));
            Collections.reverse(rows);
            rows.add(rows.get(0));
            ArrayNode ids = Json.list(Json.text(Ids.unused(type)));
            rows.forEach(row -> ids.add(row.id()));
            String selection = "... on " + type.name() + " { " + selection(rows.get(0)) + " }";
            Answer answer = server.call(persona, Route.QUERY, "nodes", Json.object("ids", ids), selection);
            answer.require(
                    answer.value().size() == ids.size()
                            && answer.value().path(0).isNull(),
                    "Expected one item for each ID, and null for the first, which no row has.");
            IntStream.range(0, rows.size())
                    .forEach(i -> requireSame(rows.get(i), answer.value().path(i + 1), answer));
        });
        return seen.size();
    }

    /**
     * A custom field may depend on the time or on chance, so one that gives two answers to the same request is skipped.
     */
    private int custom(SchemaField site) {
        ObjectNode arguments = new SampleArguments(server.subject()).required(site);
        if (arguments == null) {
            return 0;
        }
        int cases = 0;
        for (Row row : reachable.sample(site.owner())) {
            Function<Route, Answer> read =
                    route -> server.call(row.persona(), route, site.field().name(), arguments, "");
            Answer before = read.apply(row.shortestRoute());
            if (before.errors().stream().anyMatch(error -> !Answer.type(error).equals("INTERNAL"))) {
                // The team's code refused this caller, or arguments that were only a guess.
                continue;
            }
            Answer listed = read.apply(row.origin());
            if (before.value().equals(listed.value())) {
                cases++;
            } else if (before.value().equals(read.apply(row.shortestRoute()).value())) {
                throw new ContractFailure("The two ways give different values.", listed.exchange(), before.exchange());
            }
        }
        return cases;
    }

    private int byLookup(SchemaField site, List<String> key) {
        ObjectType target = server.subject().target(site);
        Field inverse = server.subject().inverse(site);
        List<Field> fields = key.stream()
                .map(name -> Objects.requireNonNull(target.findByKey(name)))
                .toList();
        int cases = 0;
        for (Row row : reachable.sample(target)) {
            Row parent = inverse == null || inverse.shape().list() || !row.shows(inverse)
                    ? null
                    : reachable.row(row.persona(), row.operand(inverse).asString());
            ObjectNode arguments = Json.object();
            // An argument that the schema requires must match too, whichever key finds the row.
            for (InputValueDefinition argument :
                    server.subject().arguments(site.owner().name(), site.field().name())) {
                Field field = Objects.requireNonNull(target.findByKey(argument.getName()));
                if (fields.contains(field) || argument.getType() instanceof NonNullType) {
                    arguments.set(argument.getName(), row.shows(field) ? row.operand(field) : Json.NODES.nullNode());
                }
            }
            if ((parent != null || site.root()) && arguments.valueStream().noneMatch(JsonNode::isNull)) {
                Route route = parent == null ? Route.QUERY : parent.shortestRoute();
                Answer answer = server.call(
                        row.persona(),
                        route,
                        site.field().name(),
                        arguments,
                        target.polymorphic()
                                ? "... on " + row.type().name() + " { " + selection(row) + " }"
                                : selection(row));
                if (!answer.denied()) {
                    requireSame(row, answer.value(), answer);
                    cases++;
                }
            }
        }
        return cases;
    }

    private String selection(Row row) {
        return server.subject().selection(row.type(), row.persona());
    }

    private static void requireSame(Row row, JsonNode again, Answer answer) {
        for (Map.Entry<String, JsonNode> field : row.value().properties()) {
            if (!field.getValue().equals(again.path(field.getKey()))) {
                throw new ContractFailure(
                        row.type().name() + "." + field.getKey() + " of " + row.id() + " was "
                                + Json.brief(field.getValue()) + ", and then " + Json.brief(again.path(field.getKey()))
                                + ".",
                        row.exchange(),
                        answer.exchange());
            }
        }
    }
}
