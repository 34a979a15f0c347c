package dev.baton.internal.paging;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.FilteredSlice;
import dev.baton.internal.access.Match;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.access.RuleFilter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.bson.BsonNull;
import org.bson.BsonValue;

/** Reads the same connection of many parents at once. At the root, the one parent is {@link #ROOT}. */
public final class Pager {
    public static final BsonValue ROOT = BsonNull.VALUE;

    private Pager() {}

    /** Each parent's page. A look-ahead reads one more row, to tell whether the count cut any off. */
    public static List<Window> pages(Access access, PageQuery query, boolean lookAhead, List<BsonValue> parents) {
        int first = Objects.requireNonNullElse(query.first(), 0);
        int last = Objects.requireNonNullElse(query.last(), 0);
        int limit = lookAhead ? Math.max(first, last) + 1 : query.forward() ? first : last;
        Scan scan = query.forward()
                ? new Scan(query, query.order().descending(), query.after(), query.before(), false, limit)
                : new Scan(query, !query.order().descending(), query.before(), query.after(), false, limit);
        List<Window> windows = new ArrayList<>();
        for (List<ReadableRow> rows : read(access, scan, parents)) {
            rows.forEach(access::remember);
            windows.add(Window.cut(query, rows));
        }
        return windows;
    }

    /** For each parent, whether it has a row at or past {@code before} (when {@code next}), or at or ahead of {@code after}. */
    public static List<Boolean> outside(Access access, PageQuery query, boolean next, List<BsonValue> parents) {
        Cursor cursor = next ? query.before() : query.after();
        Scan scan = new Scan(query, query.order().descending() == next, cursor, null, true, cursor == null ? 0 : 1);
        return read(access, scan, parents).stream().map(rows -> !rows.isEmpty()).toList();
    }

    /** Each parent's number of rows. */
    public static List<Long> counts(Access access, Selection selection, List<BsonValue> parents) {
        Access counting = selection.root() ? new RootPages(access, selection).counting() : access;
        return new Counts(counting, selection).of(parents);
    }

    private static List<List<ReadableRow>> read(Access access, Scan scan, List<BsonValue> parents) {
        if (scan.limit() == 0) {
            return Collections.nCopies(parents.size(), List.of());
        }
        Selection selection = scan.query().selection();
        if (selection.root()) {
            return List.of(new RootPages(access, selection).read(scan));
        }
        List<RuleFilter> filters = selection.filters(access, parents);
        Map<BsonValue, List<ReadableRow>> pages = new HashMap<>();
        if (parents.size() > 1
                && selection.parentPath() != null
                && scan.from() == null
                && access.supportsLookups()
                && Set.copyOf(filters).size() == 1
                && !filters.get(0).keepsNothing()) {
            pages.putAll(SparsePages.read(scan, parents, filters.get(0)));
        }
        List<Match> ties = selection.ties(access, parents);
        List<Integer> open = IntStream.range(0, parents.size())
                .filter(i -> !filters.get(i).keepsNothing()
                        && !ties.get(i).equals(Match.Decided.NONE)
                        && !pages.containsKey(parents.get(i)))
                .boxed()
                .toList();
        List<FilteredSlice> slices = open.stream()
                .map(i -> filters.get(i).and(ties.get(i)).slice(match -> scan.underParent(parents.get(i), match)))
                .toList();
        Iterator<List<ReadableRow>> read = FilteredSlice.readAll(slices).iterator();
        open.forEach(i -> pages.put(parents.get(i), read.next()));
        return parents.stream()
                .map(parent -> pages.getOrDefault(parent, List.of()))
                .toList();
    }
}
