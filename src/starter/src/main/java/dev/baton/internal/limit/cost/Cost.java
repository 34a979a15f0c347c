package dev.baton.internal.limit.cost;

/**
 * The most that a part of an operation could take.
 *
 * @param declared what its fields cost beyond their rows
 * @param values the values in its answer, and those in its filters
 */
record Cost(long rows, long declared, long values) {
    static final Cost NONE = new Cost(0, 0, 0);

    // While an operation runs, for a row of a few short fields.
    private static final int ROW_BYTES = 3000;
    private static final int VALUE_BYTES = 100;

    /** What counts against the limit on rows and the rate limit. */
    long total() {
        return rows + declared;
    }

    long bytes() {
        return ROW_BYTES * rows + VALUE_BYTES * values;
    }

    Cost plus(Cost other) {
        return new Cost(rows + other.rows, declared + other.declared, values + other.values);
    }

    /** The larger cost of two alternatives. */
    Cost or(Cost other) {
        long most = Math.max(rows, other.rows);
        return new Cost(most, Math.max(total(), other.total()) - most, Math.max(values, other.values));
    }
}
