package dev.baton.codegen.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The pages of a connection, in the order in which they were fetched. */
record PageWalk(List<Answer> pages, boolean backward) {
    /** Fetches pages until the server says there are no more, or they hold more than {@code limit} rows. */
    static PageWalk of(Function<ObjectNode, Answer> connection, ObjectNode start, int limit) {
        PageWalk walk = new PageWalk(new ArrayList<>(), start.has("last"));
        ObjectNode arguments = start.deepCopy();
        for (int rows = 0; rows <= limit; ) {
            Answer page = connection.apply(arguments);
            walk.pages.add(page);
            if (!walk.more()) {
                break;
            }
            page.require(!page.value().path("edges").isEmpty(), "An empty page says that there are more rows.");
            rows += page.value().path("edges").size();
            arguments.set(
                    walk.backward ? "before" : "after",
                    page.value().at(walk.backward ? "/pageInfo/startCursor" : "/pageInfo/endCursor"));
        }
        return walk;
    }

    static String selection(String ofRows) {
        return "totalCount pageInfo { hasPreviousPage hasNextPage startCursor endCursor } edges { cursor node { "
                + ofRows + " } }";
    }

    Answer first() {
        return pages.get(0);
    }

    Answer last() {
        return pages.get(pages.size() - 1);
    }

    /** Whether rows lie beyond the last page fetched. */
    boolean more() {
        return last().value()
                .at(backward ? "/pageInfo/hasPreviousPage" : "/pageInfo/hasNextPage")
                .asBoolean(false);
    }

    /** An edge, and the page that it came in. */
    record Edge(String cursor, JsonNode node, Answer page) {
        String id() {
            return node.path("id").asString("");
        }
    }

    /** In the connection's order, whichever way it was walked. */
    List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        for (Answer page : pages) {
            edges.addAll(
                    backward ? 0 : edges.size(),
                    page.value()
                            .path("edges")
                            .valueStream()
                            .map(edge -> new Edge(edge.path("cursor").asString(""), edge.path("node"), page))
                            .toList());
        }
        return edges;
    }

    List<String> ids() {
        return edges().stream().map(Edge::id).toList();
    }
}
