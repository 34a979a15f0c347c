package dev.baton.internal.paging;

import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.access.RuleFilter;
import dev.baton.internal.value.Comparisons;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bson.BsonNull;
import org.bson.BsonValue;

/**
 * Reads the first page of many parents with one capped {@code find}. Most parents have few children, and a range of an
 * index costs far less than a branch for each. The cap bounds what a parent with many can waste.
 */
final class SparsePages {
    private SparsePages() {}

    /** The page of each parent that the read finished. Rows come parent by parent, so a cap cuts off only the last ones. */
    static Map<BsonValue, List<ReadableRow>> read(Scan scan, List<BsonValue> parents, RuleFilter filter) {
        Selection selection = scan.query().selection();
        String path = Objects.requireNonNull(selection.parentPath());
        int cap = parents.size() * scan.limit();
        List<ReadableRow> rows = filter.and(selection.under(parents))
                .slice(scan::underParent)
                .limit(cap)
                .read();
        Map<BsonValue, List<ReadableRow>> pages = new HashMap<>();
        BsonValue last = BsonNull.VALUE;
        for (ReadableRow row : rows) {
            last = Comparisons.canonical(row.document().get(path, BsonNull.VALUE));
            if (last.isArray()) {
                return Map.of();
            }
            List<ReadableRow> page = pages.computeIfAbsent(last, parent -> new ArrayList<>());
            if (page.size() < scan.limit()) {
                page.add(row);
            }
        }
        if (rows.size() < cap) {
            parents.forEach(parent -> pages.putIfAbsent(Comparisons.canonical(parent), List.of()));
        } else if (pages.getOrDefault(last, List.of()).size() < scan.limit()) {
            pages.remove(last);
        }
        return pages;
    }
}
