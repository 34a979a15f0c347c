package dev.baton.bench.dgs;

import dev.baton.bench.common.Cursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Relay connection. */
public record Page<T>(List<Edge<T>> edges, Info pageInfo) {
    public record Edge<T>(String cursor, T node) {}

    public record Info(boolean hasNextPage, @Nullable String endCursor) {}

    static <T extends Rows.Written> Page<T> of(List<T> rows, int first, String order) {
        List<Edge<T>> edges = new ArrayList<>(first);
        String cursor = null;
        for (T row : rows.subList(0, Math.min(first, rows.size()))) {
            cursor = new Cursor(row.createdAt(), row.id()).encode(order);
            edges.add(new Edge<>(cursor, row));
        }
        return new Page<>(edges, new Info(rows.size() > first, cursor));
    }
}
