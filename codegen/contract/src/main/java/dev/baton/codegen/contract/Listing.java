package dev.baton.codegen.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One connection of one parent, as one persona was shown it in its default order.
 *
 * @param boundary when there are more rows than a run reads, the cursor of the first that is left out
 */
record Listing(
        Persona persona,
        SchemaUnderTest.SchemaField site,
        @Nullable Row parent,
        List<Row> rows,
        @Nullable String boundary,
        Answer firstPage) {
    Route route() {
        return parent == null ? Route.QUERY : parent.shortestRoute();
    }

    /** Empty at the root. */
    String parentId() {
        return parent == null ? "" : parent.id();
    }

    List<String> ids() {
        return rows.stream().map(Row::id).toList();
    }

    boolean complete() {
        return boundary == null;
    }
}
