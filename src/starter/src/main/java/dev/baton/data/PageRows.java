package dev.baton.data;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * The rows of a page that a repository read, which also know their cursors. {@link Page} has no component for those,
 * since another would change its record pattern, its equality and its JSON.
 */
final class PageRows<T> extends AbstractList<T> implements RandomAccess {
    private final List<Edges.Edge<T>> edges;

    PageRows(List<Edges.Edge<T>> edges) {
        this.edges = List.copyOf(edges);
    }

    List<Edges.Edge<T>> edges() {
        return edges;
    }

    @Override
    public T get(int index) {
        return edges.get(index).node();
    }

    @Override
    public int size() {
        return edges.size();
    }
}
