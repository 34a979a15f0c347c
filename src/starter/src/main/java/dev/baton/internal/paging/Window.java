package dev.baton.internal.paging;

import dev.baton.internal.access.ReadableRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One page, in the connection's order.
 *
 * @param moreThanFirst whether {@code first} cut rows off; known only when the page was read with a look-ahead
 * @param moreThanLast the same for {@code last}
 */
public record Window(List<ReadableRow> rows, boolean moreThanFirst, boolean moreThanLast) {
    /** Cuts the rows between the cursors, read from the end where the page starts, as the Relay specification does. */
    static Window cut(PageQuery query, List<ReadableRow> read) {
        Integer first = query.first();
        Integer last = query.last();
        List<ReadableRow> rows = new ArrayList<>(read);
        if (first == null) {
            Collections.reverse(rows);
        } else {
            rows = rows.subList(0, Math.min(first, rows.size()));
        }
        if (last != null) {
            rows = rows.subList(Math.max(0, rows.size() - last), rows.size());
        }
        return new Window(rows, first != null && read.size() > first, last != null && read.size() > last);
    }
}
