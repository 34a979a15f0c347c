package dev.baton.internal.graphql.custom;

import dev.baton.access.Caller;
import dev.baton.internal.access.Access;
import dev.baton.internal.observe.Denial;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Java policies of a custom query or mutation. */
public final class CustomPolicies<P> {
    private final String field;
    private final Supplier<List<P>> policies;
    private final Check<P> before;
    private final Check<P> after;

    /** Asks one policy. Before the field resolves, {@code result} is null. */
    @FunctionalInterface
    public interface Check<P> {
        boolean allows(P policy, Caller caller, Map<String, Object> arguments, @Nullable Object result);
    }

    CustomPolicies(String field, Supplier<List<P>> policies, Check<P> before, Check<P> after) {
        this.field = field;
        this.policies = policies;
        this.before = before;
        this.after = after;
    }

    void before(Access access, Map<String, Object> arguments) {
        require(before, access, arguments, null);
    }

    CompletableFuture<@Nullable Object> after(
            Access access, Map<String, Object> arguments, CompletableFuture<@Nullable Object> resolved) {
        return resolved.thenApply(result -> {
            require(after, access, arguments, result);
            return result;
        });
    }

    private void require(Check<P> check, Access access, Map<String, Object> arguments, @Nullable Object result) {
        if (!policies.get().stream().allMatch(policy -> check.allows(policy, access.caller(), arguments, result))) {
            access.requireToken();
            throw Denial.byPolicy("You may not use " + field + ".", field);
        }
    }
}
