package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The rows that each persona can reach from {@code Query}, found breadth first. */
final class ReachableRows {
    private final Server server;
    private final SchemaUnderTest subject;
    private final Contract.Options options;
    private final Map<List<Object>, Row> rows = new LinkedHashMap<>();
    private final List<Listing> listings = new ArrayList<>();
    private final Deque<Row> unexplored = new ArrayDeque<>();
    private final Map<String, Integer> found = new HashMap<>();
    private final Map<String, ContractFailure> breaches = new HashMap<>();

    ReachableRows(Server server, Contract.Options options) {
        this.server = server;
        this.subject = server.subject();
        this.options = options;
    }

    /** Returns how many rows the persona was shown. */
    int discover(Persona persona) {
        int before = rows.size();
        List<SchemaField> ways = subject.rowFields().stream()
                .filter(site -> followed(site) && subject.hasScopesFor(persona, site))
                .toList();
        ways.stream().filter(SchemaField::root).forEach(site -> explore(persona, site, null));
        Map<ObjectType, Integer> explored = new HashMap<>();
        while (!unexplored.isEmpty()) {
            Row row = unexplored.remove();
            if (explored.merge(row.type(), 1, Integer::sum) <= options.maxParents()) {
                ways.stream()
                        .filter(site -> site.owner().equals(row.type()))
                        .forEach(site -> explore(persona, site, row));
            }
        }
        return rows.size() - before;
    }

    /** What went wrong on the way, as one check for each field that was followed. */
    Stream<Check> checks() {
        return subject.rowFields().stream()
                .filter(this::followed)
                .map(site -> new Check("read", site.name(), "answers", "a row there", () -> {
                    ContractFailure breach = breaches.get(site.name());
                    if (breach != null) {
                        throw breach;
                    }
                    return found.getOrDefault(site.name(), 0);
                }));
    }

    List<Row> rows(ObjectType type) {
        return rows.values().stream()
                .filter(row -> subject.model.members(type).contains(row.type()))
                .toList();
    }

    List<Row> rows(ObjectType type, Persona persona) {
        return rows(type).stream().filter(row -> row.persona().equals(persona)).toList();
    }

    /** A few rows of the type for each persona, since each will cost a request. */
    List<Row> sample(ObjectType type) {
        Map<Persona, Integer> taken = new HashMap<>();
        return rows(type).stream()
                .filter(row -> taken.merge(row.persona(), 1, Integer::sum) <= options.maxRows())
                .toList();
    }

    @Nullable
    Row row(Persona persona, String id) {
        return rows.get(List.of(persona, id));
    }

    List<Listing> listings(SchemaField site) {
        return listings.stream().filter(listing -> listing.site().equals(site)).toList();
    }

    /** Each persona's longest list of this field. */
    Collection<Listing> longest(SchemaField site) {
        Map<Persona, Listing> longest = new LinkedHashMap<>();
        listings(site)
                .forEach(listing -> longest.merge(
                        listing.persona(),
                        listing,
                        (one, other) -> other.rows().size() > one.rows().size() ? other : one));
        return longest.values();
    }

    /**
     * Whether discovery follows the field. It skips lookups with arguments, which only find rows that it has already.
     */
    private boolean followed(SchemaField site) {
        return site.field().source() instanceof Source.Connection
                || (!site.field().shape().list()
                        && subject.arguments(site.owner().name(), site.field().name())
                                .isEmpty());
    }

    private void explore(Persona persona, SchemaField site, @Nullable Row parent) {
        try {
            int count = site.field().source() instanceof Source.Connection
                    ? list(persona, site, parent)
                    : follow(persona, site, parent);
            found.merge(site.name(), count, Integer::sum);
        } catch (ContractFailure breach) {
            breaches.putIfAbsent(site.name(), breach);
        }
    }

    private int follow(Persona persona, SchemaField site, @Nullable Row parent) {
        if (parent != null && site.field().reference()) {
            if (!parent.shows(site.field())) {
                return 0;
            }
            if (row(persona, parent.operand(site.field()).asString("")) != null) {
                return 1;
            }
        }
        ObjectType target = subject.target(site);
        Route route = (parent == null ? Route.QUERY : parent.shortestRoute())
                .field(site.field().name(), target);
        Answer answer = server.select(persona, route, selection(target, persona));
        if (Json.absent(answer.value()) || answer.denied()) {
            return 0;
        }
        note(target, answer.value(), route, answer);
        return 1;
    }

    private int list(Persona persona, SchemaField site, @Nullable Row parent) {
        ObjectType target = subject.target(site);
        Route route = parent == null ? Route.QUERY : parent.shortestRoute();
        String name = site.field().name();
        String selection = PageWalk.selection(selection(target, persona));
        PageWalk walk = PageWalk.of(
                arguments -> server.call(persona, route, name, arguments, selection),
                Json.object().put("first", options.pageSize()),
                options.maxRows());
        if (walk.first().denied()) {
            return 0;
        }
        walk.first().require(walk.first().value().has("edges"), "Expected a connection.");
        List<PageWalk.Edge> edges = walk.edges();
        List<Row> listed = new ArrayList<>();
        String after = null;
        for (PageWalk.Edge edge : edges.subList(0, Math.min(edges.size(), options.maxRows()))) {
            listed.add(note(target, edge.node(), route.item(name, target, after), edge.page()));
            after = edge.cursor();
        }
        String boundary =
                edges.size() > listed.size() ? edges.get(listed.size()).cursor() : null;
        listings.add(new Listing(persona, site, parent, listed, boundary, walk.first()));
        return listed.size();
    }

    /** Members may give one name different types, so each row of an interface or union is read by a request of its own. */
    private String selection(ObjectType type, Persona persona) {
        return type.polymorphic() ? subject.on(type, "id") : subject.selection(type, persona);
    }

    private Row note(ObjectType type, JsonNode value, Route origin, Answer answer) {
        String id = value.path("id").asString("");
        if (type.polymorphic()) {
            Persona persona = answer.exchange().persona();
            ObjectType member = subject.model.members(type).stream()
                    .filter(each -> Ids.raw(each, id) != null && persona.mayRead(each))
                    .findFirst()
                    .orElseThrow(() -> new ContractFailure(
                            "Expected the ID of a member of " + type.name() + " whose scopes the persona has.",
                            answer.exchange()));
            Answer whole = server.select(persona, origin.as(member), subject.selection(member, persona));
            return note(member, whole.value(), origin.as(member), whole);
        }
        answer.require(Ids.raw(type, id) != null, "Expected a row with an ID of type " + type.name() + ".");
        for (Field field : type.fields()) {
            answer.require(
                    field.guarded() || !value.path(field.name()).equals(Answer.DENIED),
                    type.name() + "." + field.name() + " has no rule, but was denied.");
        }
        Route shortestRoute = subject.nodes().contains(type) ? Route.node(type, id) : origin;
        Row row = new Row(answer.exchange().persona(), type, value, origin, shortestRoute, answer.exchange());
        if (rows.putIfAbsent(List.of(row.persona(), id), row) == null) {
            unexplored.add(row);
        }
        return row;
    }
}
