package dev.baton.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a {@code @custom} connection, as its Java returns it. The cursors are yours: Baton passes them to the
 * client, and back as {@code after} or {@code before}, unchanged.
 *
 * <p>Rows that the caller may not read are taken out of the page. Its start and end cursors stay, so that a client can
 * page on past them.
 *
 * <pre>{@code
 * List<Edges.Edge<Post>> edges =
 *         found.stream().map(post -> new Edges.Edge<>(post.title(), post)).toList();
 * Edges<Post> page = new Edges<>(edges, false, false, null);
 * }</pre>
 *
 * @param totalCount shown as it is, so it should count only what the caller may read; null if unknown
 * @param <T> the rows' record
 */
public record Edges<T>(
        List<Edge<T>> edges,
        boolean hasPreviousPage,
        boolean hasNextPage,
        @Nullable Integer totalCount) {
    /**
     * A row, and the text that a client sends back as {@code after} or {@code before}.
     *
     * @param <T> the row's record
     */
    public record Edge<T>(String cursor, T node) {}
}
