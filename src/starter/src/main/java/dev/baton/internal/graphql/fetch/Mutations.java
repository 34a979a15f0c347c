package dev.baton.internal.graphql.fetch;

import dev.baton.internal.graphql.plan.Plan;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.request.Request;
import dev.baton.internal.write.Idempotency;
import graphql.execution.ExecutionStepInfo;
import graphql.schema.DataFetchingEnvironment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Runs a mutation field: in one transaction, once for each idempotency key, and with its payload read afterwards. */
public final class Mutations {
    /** The request header, and the key under which the GraphQL context holds its value. */
    public static final String IDEMPOTENCY_KEY = "Idempotency-Key";

    private static final String CLIENT_ID = "clientMutationId";

    private Mutations() {}

    /** Runs the body, whose outcome is its result in stored form: a row in it is only an id. The gate runs for a replay too. */
    @SuppressWarnings("FutureReturnValueIgnored") // graphql-java waits for a future that a fetcher returns.
    public static @Nullable Object run(
            Model model,
            Field field,
            DataFetchingEnvironment environment,
            Consumer<Request> gate,
            Function<Request, BsonValue> body) {
        Idempotency key = key(environment);
        // The fields after one that shows the key to be reused have no record at their place, and may be repeats.
        Idempotency.ReusedException earlier = environment.getGraphQlContext().get(Idempotency.ReusedException.class);
        if (earlier != null) {
            throw earlier;
        }
        BsonValue outcome;
        try {
            outcome = Request.of(environment).transact(inside -> {
                gate.accept(inside);
                return key == null ? body.apply(inside) : inside.writer().once(key, () -> body.apply(inside));
            });
        } catch (Idempotency.ReusedException reused) {
            environment.getGraphQlContext().put(Idempotency.ReusedException.class, reused);
            throw reused;
        }
        Request afterwards = Request.renew(environment);
        return field.shape().kind() == Kind.ROW
                ? ReferenceFetcher.rows(afterwards, field.shape(), outcome)
                        .thenApply(found -> ReferenceFetcher.checked(found, "Mutation", field))
                : Presenter.of(model, field.shape()).apply(outcome);
    }

    /** The idempotency key of this field, if its request has one. */
    public static @Nullable Idempotency key(DataFetchingEnvironment environment) {
        String key = environment.getGraphQlContext().get(IDEMPOTENCY_KEY);
        if (key == null) {
            return null;
        }
        Map<String, Object> arguments = new HashMap<>(environment.getArguments());
        if (arguments.get("input") instanceof Map<?, ?> input) {
            Map<?, ?> copy = new HashMap<>(input);
            copy.remove(CLIENT_ID);
            arguments.put("input", copy);
        }
        // By place and not by alias, so that the same key on another mutation is seen and refused.
        int place = Plan.of(environment).place(environment.getField().getResultKey());
        String name = environment.getField().getName();
        return new Idempotency(
                key, place, List.of(name, arguments), List.of(name, ArgumentJson.of(environment, arguments)));
    }

    /** A payload's {@code clientMutationId}: that of the mutation that it answers. */
    public static @Nullable Object clientMutationId(DataFetchingEnvironment environment) {
        ExecutionStepInfo parent = environment.getExecutionStepInfo().getParent();
        return parent != null && parent.getArguments().get("input") instanceof Map<?, ?> input
                ? input.get(CLIENT_ID)
                : null;
    }
}
