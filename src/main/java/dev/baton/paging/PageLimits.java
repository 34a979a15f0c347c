package dev.baton.paging;

import dev.baton.error.ApiException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The largest page and the deepest filter that a caller may ask for. */
public record PageLimits(int pageSize, int filterDepth) {
    private static final int DEFAULT_PAGE = 20;

    /** The size of a page when neither {@code first} nor {@code last} is given. */
    public int defaultPage() {
        return Math.min(DEFAULT_PAGE, pageSize);
    }

    /** Refuses a {@code filter} argument whose {@code and}, {@code or} and {@code not} nest too deeply. */
    public void checkDepth(@Nullable Object filter) {
        checkDepth(filter, 1);
    }

    private void checkDepth(@Nullable Object filter, int depth) {
        if (filter instanceof List<?> filters) {
            filters.forEach(each -> checkDepth(each, depth));
        } else if (filter instanceof Map<?, ?> entries) {
            if (depth > filterDepth) {
                throw ApiException.badArgument("filter", "a filter at most " + filterDepth + " deep", "a deeper one");
            }
            List.of("and", "or", "not").forEach(key -> checkDepth(entries.get(key), depth + 1));
        }
    }
}
