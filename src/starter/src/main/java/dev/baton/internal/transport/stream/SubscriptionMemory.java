package dev.baton.internal.transport.stream;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.limit.ByteBudget;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.limit.SizeEstimate;
import dev.baton.internal.limit.SubscriptionLimits;
import dev.baton.internal.transport.Operation;
import graphql.GraphQLContext;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/** The estimated memory that open connections and live subscriptions keep, within one budget. */
public final class SubscriptionMemory {
    // Mostly the container's buffers.
    private static final int CONNECTION_BYTES = 80 << 10;
    private static final int EXECUTION_BYTES = 6 << 10;

    // One caller may hold this fraction of the budget, so that some is left for others.
    private static final int CALLERS_TO_FILL = 4;

    private final ByteBudget budget;
    private final long largest;
    private final IdentityHashMap<SizeEstimate, Integer> plans = new IdentityHashMap<>();
    private final Map<Object, Long> callers = new HashMap<>();

    SubscriptionMemory(SubscriptionLimits limits) {
        this.budget = new ByteBudget(limits.mostBytes());
        this.largest = limits.size().toBytes();
    }

    public static RetryLater full() {
        return RetryLater.overloaded("The server has too many subscribers.");
    }

    boolean isFull() {
        return budget.used() >= budget.capacity();
    }

    long used() {
        return budget.used();
    }

    void connected() {
        budget.force(CONNECTION_BYTES);
    }

    void disconnected() {
        budget.giveBack(CONNECTION_BYTES);
    }

    /** Counts a subscription until the result is run, or refuses it. A plan that several share counts once. */
    synchronized Runnable take(Object caller, GraphQLContext context) {
        SizeEstimate plan = Objects.requireNonNull(context.get(SizeEstimate.class));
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
        if (callers.getOrDefault(caller, 0L) >= budget.capacity() / CALLERS_TO_FILL) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Your subscriptions hold one caller's whole share of memory. End one first.");
        }
        if (!budget.take(added)) {
            throw full();
        }
        plans.merge(plan, 1, Integer::sum);
        callers.merge(caller, whole, Long::sum);
        return () -> release(caller, plan, own);
    }

    private synchronized void release(Object caller, SizeEstimate plan, long own) {
        long whole = own + plan.bytes();
        callers.computeIfPresent(caller, (same, held) -> held == whole ? null : held - whole);
        boolean last = plans.computeIfPresent(plan, (same, count) -> count == 1 ? null : count - 1) == null;
        budget.giveBack(last ? whole : own);
    }
}
