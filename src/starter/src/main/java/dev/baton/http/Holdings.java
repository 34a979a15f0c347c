package dev.baton.http;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.limit.Allowance;
import dev.baton.limit.Footprint;
import dev.baton.limit.RetryLater;
import graphql.GraphQLContext;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/** The estimated memory that open connections and live subscriptions keep, within one allowance. */
final class Holdings {
    // Mostly the container's buffers.
    private static final int CONNECTION_BYTES = 80 << 10;
    private static final int EXECUTION_BYTES = 6 << 10;

    // So that one caller cannot leave the others nothing.
    private static final int CALLERS_TO_FILL = 4;

    private final Allowance allowance;
    private final long largest;
    private final IdentityHashMap<Footprint, Integer> plans = new IdentityHashMap<>();
    private final Map<Object, Long> callers = new HashMap<>();

    Holdings(SubscriptionLimits limits) {
        this.allowance = new Allowance(limits.mostBytes());
        this.largest = limits.size().toBytes();
    }

    static RetryLater full() {
        return RetryLater.overloaded("The server has too many subscribers.");
    }

    boolean isFull() {
        return allowance.used() >= allowance.capacity();
    }

    long used() {
        return allowance.used();
    }

    void connected() {
        allowance.force(CONNECTION_BYTES);
    }

    void disconnected() {
        allowance.giveBack(CONNECTION_BYTES);
    }

    /** Counts a subscription until the result is run, or refuses it. A plan that several share counts once. */
    synchronized Runnable take(Object caller, GraphQLContext context) {
        Footprint plan = Objects.requireNonNull(context.get(Footprint.class));
        // Its variables are kept raw and coerced.
        long own = EXECUTION_BYTES
                + 2
                        * Objects.requireNonNull(context.<Operation>get(Operation.class))
                                .bytes();
        long whole = own + plan.bytes();
        if (whole > largest) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a subscription that holds at most " + largest
                            + " bytes, but this one's fields and variables would hold " + whole + ".");
        }
        long added = plans.containsKey(plan) ? own : whole;
        if (callers.getOrDefault(caller, 0L) >= allowance.capacity() / CALLERS_TO_FILL) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Your subscriptions hold one caller's whole share of memory. End one first.");
        }
        if (!allowance.take(added)) {
            throw full();
        }
        plans.merge(plan, 1, Integer::sum);
        callers.merge(caller, whole, Long::sum);
        return () -> release(caller, plan, own);
    }

    private synchronized void release(Object caller, Footprint plan, long own) {
        long whole = own + plan.bytes();
        callers.computeIfPresent(caller, (same, held) -> held == whole ? null : held - whole);
        boolean last = plans.computeIfPresent(plan, (same, count) -> count == 1 ? null : count - 1) == null;
        allowance.giveBack(last ? whole : own);
    }
}
