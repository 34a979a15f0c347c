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
        @Nullable String endCursor) {}
