package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Every connection, in every order, holds the same rows whichever way it is paged. */
record PagingChecks(Server server, ReachableRows reachable, Contract.Options options) {
    Stream<Check> all() {
        List<Check> checks = new ArrayList<>();
        for (SchemaField site : server.subject().rowFields(Source.Connection.class)) {
            checks.add(new Check(
                    "count",
                    site.name(),
                    "has as many rows as its totalCount",
                    "a list with rows, and no longer than --max-rows",
                    () -> counts(site)));
            for (Order order : server.subject().target(site).orders()) {
                checks.add(new Check(
                        "walk",
                        site.name(),
                        "by " + order.name() + " is sorted, and the same forward and backward",
                        "a list of two rows",
                        () -> walks(site, order)));
            }
            checks.add(new Check(
                    "cursor",
                    site.name(),
                    "refuses a malformed cursor, and one of another order",
                    "a row there",
                    () -> cursors(site)));
        }
        return checks.stream();
    }

    private int counts(SchemaField site) {
        List<Listing> complete =
                reachable.listings(site).stream().filter(Listing::complete).toList();
        complete.forEach(
                listing -> requireCount(listing.firstPage(), listing.rows().size()));
        return (int)
                complete.stream().filter(listing -> !listing.rows().isEmpty()).count();
    }

    private int cursors(SchemaField site) {
        Listing listing = reachable.listings(site).stream()
                .filter(each -> !each.rows().isEmpty())
                .findFirst()
                .orElse(null);
        if (listing == null) {
            return 0;
        }
        Order usual = server.subject().target(site).stored().defaultOrder();
        JsonNode cursor = listing.firstPage().value().at("/edges/0/cursor");
        List<ObjectNode> bad = List.of(
                Json.object().put("after", "not a cursor"),
                Json.object().put("before", "not a cursor"),
                Json.object("after", cursor).put("orderBy", new Order(usual.field(), !usual.descending()).name()));
        bad.forEach(arguments -> call(
                        listing,
                        arguments,
                        "totalCount nodes { "
                                + server.subject().on(server.subject().target(site), "id") + " }")
                .refusal("BAD_REQUEST"));
        return bad.size();
    }

    private int walks(SchemaField site, Order order) {
        List<Listing> listings = reachable.longest(site).stream()
                .filter(listing -> listing.rows().size() > 1)
                .toList();
        listings.forEach(listing -> walk(listing, order));
        return listings.size();
    }

    private void walk(Listing listing, Order order) {
        // Small pages, so that even a short list crosses cursors.
        int size = Math.min(options.pageSize(), (listing.rows().size() + 2) / 3);
        SchemaUnderTest subject = server.subject();
        ObjectType type = subject.target(listing.site());
        boolean selectable = subject.selectable(type, order.field());
        String selection = PageWalk.selection(
                        subject.on(type, order.field().equals("id") || !selectable ? "id" : "id " + order.field()))
                + " nodes { " + subject.on(type, "id") + " }";
        Function<ObjectNode, Answer> connection =
                arguments -> call(listing, arguments.put("orderBy", order.name()), selection);

        PageWalk forward = PageWalk.of(connection, Json.object().put("first", size), options.maxRows());
        requireSoundPages(forward, size, false);
        if (selectable && ValueOrder.shown(type, order)) {
            requireSorted(type, order, forward.edges());
        }
        requireAsListed(listing, order, forward);

        // If the list is too long to read to its end, page backward over the part that was read.
        List<String> expected = new ArrayList<>(forward.ids());
        ObjectNode start = Json.object().put("last", size);
        if (forward.more()) {
            start.put("before", forward.edges().get(expected.size() - 1).cursor());
            expected.remove(expected.size() - 1);
        }
        PageWalk backward = PageWalk.of(connection, start, expected.size());
        requireSoundPages(backward, size, forward.more());
        if (!backward.ids().equals(expected)) {
            throw new ContractFailure(
                    "Forward the rows are " + expected + ", but backward they are " + backward.ids() + ".",
                    forward.first().exchange(),
                    backward.first().exchange(),
                    backward.last().exchange());
        }
        if (!forward.more()) {
            Stream.concat(forward.pages().stream(), backward.pages().stream())
                    .forEach(page -> requireCount(page, expected.size()));
        }
    }

    private void requireAsListed(Listing listing, Order order, PageWalk walk) {
        boolean usual =
                order.equals(server.subject().target(listing.site()).stored().defaultOrder());
        boolean same = usual
                ? walk.ids().stream().limit(options.maxRows()).toList().equals(listing.ids())
                : !listing.complete() || Set.copyOf(walk.ids()).equals(Set.copyOf(listing.ids()));
        if (!same) {
            throw new ContractFailure(
                    "With no orderBy the rows are " + listing.ids() + ", but by " + order.name() + " they are "
                            + walk.ids() + ".",
                    listing.firstPage().exchange(),
                    walk.last().exchange());
        }
        Field inverse = server.subject().inverse(listing.site());
        Row parent = listing.parent();
        for (Row row : listing.rows()) {
            if (inverse != null
                    && parent != null
                    && row.shows(inverse)
                    && !FilterCase.operands(inverse, List.of(row)).contains(Json.text(parent.id()))) {
                throw new ContractFailure(row.id() + " belongs to another " + inverse.name() + ".", row.exchange());
            }
        }
    }

    private static void requireSoundPages(PageWalk walk, int size, boolean fromCursor) {
        String behind = walk.backward() ? "hasNextPage" : "hasPreviousPage";
        for (int i = 0; i < walk.pages().size(); i++) {
            Answer page = walk.pages().get(i);
            JsonNode edges = page.value().path("edges");
            JsonNode info = page.value().path("pageInfo");
            boolean last = i == walk.pages().size() - 1 && !walk.more();
            page.require(!edges.isEmpty(), "The page is empty, though rows were promised.");
            page.require(last ? edges.size() <= size : edges.size() == size, "Expected a page of " + size + ".");
            page.require(info.path(behind).asBoolean(false) == (i > 0 || fromCursor), behind + " is wrong.");
            page.require(
                    info.path("startCursor").equals(edges.path(0).path("cursor"))
                            && info.path("endCursor")
                                    .equals(edges.path(edges.size() - 1).path("cursor")),
                    "startCursor and endCursor are not those of the first and last edge.");
            page.require(
                    page.value().path("nodes").findValues("id").equals(edges.findValues("id")),
                    "nodes and edges hold different rows.");
        }
    }

    /** Demands a strict order, so a row that comes twice fails too. */
    private static void requireSorted(ObjectType type, Order order, List<PageWalk.Edge> edges) {
        for (int i = 1; i < edges.size(); i++) {
            PageWalk.Edge one = edges.get(i - 1);
            PageWalk.Edge next = edges.get(i);
            if (ValueOrder.compareRows(type, order, one.node(), next.node()) >= 0
                    && !ValueOrder.seemTied(type.field(order.field()), one.node(), next.node())) {
                throw new ContractFailure(
                        Json.brief(one.node()) + " comes before " + Json.brief(next.node()) + ".",
                        one.page().exchange(),
                        next.page().exchange());
            }
        }
    }

    static void requireCount(Answer page, int rows) {
        JsonNode count = page.value().path("totalCount");
        page.require(
                count.asInt(-1) == rows,
                "totalCount is " + Json.brief(count) + ", but the pages hold " + rows + " rows.");
    }

    private Answer call(Listing listing, ObjectNode arguments, String selection) {
        return server.call(
                listing.persona(), listing.route(), listing.site().field().name(), arguments, selection);
    }
}
