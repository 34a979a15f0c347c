package dev.baton.internal.limit;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The size of a value as JSON was read into it.
 *
 * @param bytes an estimate of its memory, on the high side
 * @param values itself and all the values inside it
 * @param depth its nesting of objects and lists
 */
public record SizeEstimate(long bytes, long values, int depth) {
    private static final int VALUE_BYTES = 56;
    private static final int CONTAINER_BYTES = 144;
    private static final SizeEstimate SCALAR = new SizeEstimate(VALUE_BYTES, 1, 0);

    public static SizeEstimate of(@Nullable Object value) {
        if (value instanceof Map<?, ?> object) {
            long keys = 0;
            for (Object key : object.keySet()) {
                keys += of(key).bytes;
            }
            return around(object.values(), keys);
        }
        if (value instanceof Collection<?> items) {
            return around(items, 0);
        }
        return value instanceof String text ? new SizeEstimate(VALUE_BYTES + 2L * text.length(), 1, 0) : SCALAR;
    }

    private static SizeEstimate around(Collection<?> items, long keys) {
        long bytes = CONTAINER_BYTES + keys;
        long values = 1;
        int depth = 0;
        for (Object item : items) {
            SizeEstimate inner = of(item);
            bytes += inner.bytes;
            values += inner.values;
            depth = Math.max(depth, inner.depth);
        }
        return new SizeEstimate(bytes, values, depth + 1);
    }
}
