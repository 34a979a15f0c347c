package dev.baton.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a field declares with {@code @limit}.
 *
 * @param cost how many rows each call counts as, beside those that it returns
 * @param pageSize the most items that it returns
 */
public record Limit(@Nullable Integer cost, @Nullable Integer pageSize) {
    public static final Limit NONE = new Limit(null, null);

    /** The arguments by which a caller asks for a number of items. */
    public static final List<String> COUNTS = List.of("first", "last", "limit");

    /** The higher cost and the smaller page. */
    public Limit and(Limit other) {
        return new Limit(
                cost == null || (other.cost != null && other.cost > cost) ? other.cost : cost,
                pageSize == null || (other.pageSize != null && other.pageSize < pageSize) ? other.pageSize : pageSize);
    }
}
