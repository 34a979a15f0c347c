package dev.baton.internal.graphql.fetch;

import dev.baton.data.Edges;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.request.Request;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Prepares the arguments of a {@code @custom} connection for a team's Java, and converts the page that it returns. */
public final class CustomPages {
    /** Spring lets a connection field's value pass only if its class's name ends in Connection. */
    public record CustomConnection(
            List<Map<String, Object>> edges,
            List<@Nullable Object> nodes,
            Map<String, @Nullable Object> pageInfo,
            @Nullable Integer totalCount) {}

    private CustomPages() {}

    /** With a count always set, for a caller who has the rows' scopes. */
    public static Map<String, Object> arguments(
            Request request, ObjectType owner, Field field, Map<String, Object> given) {
        Model model = request.access().model();
        request.access().requireScopes(model.target(field), Action.READ);
        Map<String, Object> arguments = new HashMap<>(given);
        if (given.get("first") == null && given.get("last") == null) {
            boolean backward = given.get("before") != null && given.get("after") == null;
            arguments.put(
                    backward ? "last" : "first",
                    request.limits()
                            .pageLimits()
                            .of(model.limit(owner.name(), field.name()))
                            .defaultPage());
        }
        return arguments;
    }

    /** The end cursors stay, so that a client can page on past hidden rows. */
    static CompletableFuture<CustomConnection> adopt(
            Edges<?> page, Function<Object, CompletableFuture<@Nullable Object>> adopt) {
        List<? extends Edges.Edge<?>> all = page.edges();
        return ResultAdapter.all(
                        all.stream().map(edge -> adopt.apply(edge.node())).toList(), false)
                .thenApply(rows -> {
                    Map<String, @Nullable Object> info = new HashMap<>();
                    info.put("hasPreviousPage", page.hasPreviousPage());
                    info.put("hasNextPage", page.hasNextPage());
                    info.put("startCursor", all.isEmpty() ? null : all.get(0).cursor());
                    info.put(
                            "endCursor",
                            all.isEmpty() ? null : all.get(all.size() - 1).cursor());
                    List<Map<String, Object>> edges = new ArrayList<>();
                    for (int i = 0; i < all.size(); i++) {
                        Object row = rows.get(i);
                        if (row != null) {
                            edges.add(Map.of("cursor", all.get(i).cursor(), "node", row));
                        }
                    }
                    return new CustomConnection(
                            edges, rows.stream().filter(Objects::nonNull).toList(), info, page.totalCount());
                });
    }
}
