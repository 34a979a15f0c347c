package dev.baton.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of rows.
 *
 * @param endCursor the last row's cursor, to pass as {@code after}; null when the page is empty
 */
public record Page<T>(
        List<T> rows,
        boolean hasPreviousPage,
        boolean hasNextPage,
        @Nullable String startCursor,
        @Nullable String endCursor) {}
