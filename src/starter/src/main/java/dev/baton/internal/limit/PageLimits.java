package dev.baton.internal.limit;

import dev.baton.error.ApiException;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.Quantifier;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The largest page and filter that a caller may ask for. */
public record PageLimits(int pageSize, int filterDepth, int filterValues) {
    private static final int DEFAULT_PAGE = 20;

    /** The size of a page when neither {@code first} nor {@code last} is given. */
    public int defaultPage() {
        return Math.min(DEFAULT_PAGE, pageSize);
    }

    /** For a field that may have a page size of its own. */
    public PageLimits of(Limit declared) {
        Integer own = declared.pageSize();
        return own == null ? this : new PageLimits(own, filterDepth, filterValues);
    }

    /** Refuses a {@code filter} argument that nests too deeply or holds too many values. */
    public void checkFilter(@Nullable Object filter) {
        int values = values(filter, 1);
        if (values > filterValues) {
            throw ApiException.badArgument("filter", "at most " + filterValues + " values", String.valueOf(values));
        }
    }

    private int values(@Nullable Object part, int depth) {
        if (part instanceof List<?> items) {
            return items.stream()
                    .mapToInt(item -> Math.max(1, values(item, depth)))
                    .sum();
        }
        if (!(part instanceof Map<?, ?> entries)) {
            return part == null ? 0 : 1;
        }
        if (depth > filterDepth) {
            throw ApiException.badArgument("filter", "a filter at most " + filterDepth + " deep", "a deeper one");
        }
        return entries.entrySet().stream()
                .mapToInt(entry -> values(entry.getValue(), nests(entry) ? depth + 1 : depth))
                .sum();
    }

    /** Whether the entry holds whole filters: a connective's, or that of other rows. */
    private static boolean nests(Map.Entry<?, ?> entry) {
        return List.of("and", "or", "not").contains(String.valueOf(entry.getKey()))
                || (entry.getValue() instanceof Map<?, ?> inner
                        && inner.values().stream().anyMatch(Map.class::isInstance)
                        && Quantifier.find(String.valueOf(entry.getKey())) == null);
    }
}
