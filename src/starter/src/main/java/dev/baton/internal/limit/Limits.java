package dev.baton.internal.limit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * What one request may ask for.
 *
 * @param pageSize Most rows in one page of a connection.
 * @param nodeIds Most IDs in one nodes field.
 * @param depth Deepest nesting of fields.
 * @param rows Most rows that a request could return, multiplied down its nesting.
 * @param requestSize Largest request body.
 * @param filterDepth Deepest nesting of and, or and not in a filter.
 * @param filterValues Most values in one filter, counting each item of a list.
 * @param timeout Time from the start of a query, or of one mutation field, by which its database commands must end.
 * @param listedRows Most rows that a rule lists by id in a filter. Beyond that, MongoDB joins them instead.
 * @param writtenRows Most rows that one write takes or nests, and that one transaction of a cascade deletes or clears.
 * @param readSize Most memory for the rows that one operation or event reads. By default three eighths of the heap.
 */
@ConfigurationProperties("baton.limits")
public record Limits(
        @DefaultValue("100") int pageSize,
        @DefaultValue("100") int nodeIds,
        @DefaultValue("25") int depth,
        @DefaultValue("50000") long rows,
        @DefaultValue("1MB") DataSize requestSize,
        @DefaultValue("10") int filterDepth,
        @DefaultValue("1000") int filterValues,
        @DefaultValue("10s") Duration timeout,
        @DefaultValue("1000") int listedRows,
        @DefaultValue("1000") int writtenRows,
        @Nullable DataSize readSize) {

    public Limits {
        positive("page-size", pageSize);
        positive("node-ids", nodeIds);
        positive("depth", depth);
        positive("rows", rows);
        positive("request-size", requestSize.toBytes());
        positive("filter-depth", filterDepth);
        positive("filter-values", filterValues);
        positive("timeout", timeout.toMillis());
        positive("listed-rows", listedRows);
        positive("written-rows", writtenRows);
        if (readSize != null && readSize.toKilobytes() < 1) {
            throw new IllegalArgumentException("baton.limits.read-size must be at least 1KB, but is " + readSize);
        }
    }

    public long readBytes() {
        return readSize != null ? readSize.toBytes() : ByteBudget.HEAP / 8 * 3;
    }

    public PageLimits pageLimits() {
        return new PageLimits(pageSize, filterDepth, filterValues);
    }

    private static void positive(String name, long value) {
        if (value < 1 || value >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "baton.limits." + name + " must be from 1 to 2147483646, but is " + value);
        }
    }
}
