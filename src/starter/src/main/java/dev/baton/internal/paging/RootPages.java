package dev.baton.internal.paging;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.FilteredSlice;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.access.RuleFilter;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a root connection. When a rule has too many parent ids to list, each row is joined to its parent instead. That
 * is cheap while the caller may read a fair share of the rows; otherwise the read is repeated with a far longer list of
 * ids.
 */
record RootPages(Access access, Selection selection) {
    private static final int MOST_JOINED = 500;

    List<ReadableRow> read(Scan scan) {
        RuleFilter filter = filter(access);
        if (!filter.joins()) {
            return read(scan, filter);
        }
        List<ReadableRow> rows = new ArrayList<>();
        for (FilteredSlice slice : filter.slices(scan::atRoot)) {
            if (rows.size() < scan.limit()) {
                rows.addAll(slice.amongFirst(MOST_JOINED)
                        .limit(scan.limit() - rows.size())
                        .read());
                if (rows.size() < scan.limit() && slice.hasMoreCandidatesThan(MOST_JOINED)) {
                    return read(scan, filter(access.widened()));
                }
            }
        }
        return rows;
    }

    /** The access to count with. A count would join every row. */
    Access counting() {
        RuleFilter filter = filter(access);
        return filter.joins() && filter.hasMoreCandidatesThan(MOST_JOINED) ? access.widened() : access;
    }

    private static List<ReadableRow> read(Scan scan, RuleFilter filter) {
        List<ReadableRow> rows = new ArrayList<>();
        for (FilteredSlice slice : filter.keepsNothing() ? List.<FilteredSlice>of() : filter.slices(scan::atRoot)) {
            if (rows.size() < scan.limit()) {
                rows.addAll(slice.limit(scan.limit() - rows.size()).read());
            }
        }
        return rows;
    }

    private RuleFilter filter(Access rules) {
        return selection.filters(rules, List.of(Pager.ROOT)).get(0);
    }
}
