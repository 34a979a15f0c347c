package dev.baton.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a repository's rows, in the requested order. It holds only rows that the caller may read. Its cursors are
 * those of the API's connections, and are valid only for the same type and order.
 *
 * <pre>{@code
 * Page<Post> page = posts.page(context, posts.first(50));
 * while (page.hasNextPage()) {
 *     page = posts.page(context, posts.first(50).after(page.endCursor()));
 * }
 * }</pre>
 *
 * @param endCursor the last row's cursor, to pass as {@code after}; null when the page is empty
 */
public record Page<T>(
        List<T> rows,
        boolean hasPreviousPage,
        boolean hasNextPage,
        @Nullable String startCursor,
        @Nullable String endCursor) {
    /**
     * This page as the result of a {@code @custom} connection: each row with its cursor, and no total count.
     *
     * @throws IllegalStateException if the rows are not those that a repository read, and so have no cursors
     */
    public Edges<T> edges() {
        if (rows instanceof PageRows<T> read) {
            return new Edges<>(read.edges(), hasPreviousPage, hasNextPage, null);
        }
        if (rows.isEmpty()) {
            return new Edges<>(List.of(), hasPreviousPage, hasNextPage, null);
        }
        throw new IllegalStateException("Only the rows of a page that a repository read have cursors");
    }
}
