package dev.baton.internal.transport.stream;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.access.Caller;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.fetch.Subscriptions;
import dev.baton.internal.transport.ClientInfo;
import dev.baton.internal.transport.OperationExecutor;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.language.OperationDefinition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** Takes a subscription's events to its receivers. Identical subscriptions of one caller share one execution. */
final class Fanout {
    /** Each method is given JSON, and must not block. */
    interface Receiver {
        void next(String result);

        void error(String errors);

        void complete();
    }

    private final OperationExecutor executor;
    private final int perCaller;
    private final SubscriptionMemory memory;
    private final long longest;
    private final Map<Receiver, Runnable> releases = new HashMap<>();
    private final Map<Object, Integer> counts = new HashMap<>();
    private final Map<Object, Group> groups = new HashMap<>();

    /** No result is sent that is longer than {@code longest} bytes. */
    Fanout(OperationExecutor executor, int perCaller, SubscriptionMemory memory, long longest) {
        this.memory = memory;
        this.longest = longest;
        this.executor = executor;
        this.perCaller = perCaller;
    }

    /**
     * Gives the receiver the outcome of any operation, until the result is run.
     *
     * @param sameAs all that went into the request, or null if its execution is not to be shared
     */
    Runnable open(ClientInfo client, OperationExecutor.Outcome outcome, @Nullable Object sameAs, Receiver receiver) {
        Flux<ExecutionResult> events = outcome.events();
        ExecutionResult result = outcome.result();
        if (events == null) {
            if (!result.isDataPresent() || outcome.kind() == OperationDefinition.Operation.SUBSCRIPTION) {
                receiver.error(errors(result));
            } else {
                receiver.next(text(result));
                receiver.complete();
            }
            return () -> {};
        }
        Object listensTo = outcome.context().get(Subscriptions.LISTENS_TO);
        Group group;
        try {
            group = join(
                    client.identity(outcome.context().getOrDefault(Caller.class, Caller.ANONYMOUS)),
                    sameAs == null || listensTo == null ? new Object() : List.of(sameAs, listensTo),
                    receiver,
                    outcome.context());
        } catch (ApiException refused) {
            return open(client, executor.refusal(refused), null, receiver);
        }
        group.start(events);
        return () -> leave(group, receiver);
    }

    static ApiException tooMany(int most, String whom) {
        return new ApiException(
                ErrorType.BAD_REQUEST,
                "Expected at most " + most + " subscriptions for one " + whom + ". End one first.");
    }

    synchronized int size() {
        return releases.size();
    }

    private synchronized Group join(Object caller, Object key, Receiver receiver, GraphQLContext context) {
        if (counts.getOrDefault(caller, 0) >= perCaller) {
            throw tooMany(perCaller, "caller");
        }
        releases.put(receiver, memory.take(caller, context));
        counts.merge(caller, 1, Integer::sum);
        Group group = groups.computeIfAbsent(List.of(caller, key), full -> new Group(caller, full));
        group.receivers.add(receiver);
        return group;
    }

    private void leave(Group group, Receiver receiver) {
        if (remove(group, List.of(receiver))) {
            group.running.dispose();
        }
    }

    /** Says whether the group is now empty. */
    private synchronized boolean remove(Group group, List<Receiver> receivers) {
        for (Receiver receiver : receivers) {
            if (group.receivers.remove(receiver)) {
                Objects.requireNonNull(releases.remove(receiver)).run();
                counts.computeIfPresent(group.caller, (caller, count) -> count == 1 ? null : count - 1);
            }
        }
        if (group.receivers.isEmpty()) {
            groups.remove(group.key, group);
        }
        return group.receivers.isEmpty();
    }

    private synchronized List<Receiver> dissolve(Group group) {
        List<Receiver> all = List.copyOf(group.receivers);
        remove(group, all);
        return all;
    }

    private String text(ExecutionResult result) {
        return executor.line(result.toSpecification(), longest).text();
    }

    private String errors(ExecutionResult result) {
        return executor.line(
                result.getErrors().stream().map(GraphQLError::toSpecification).toList());
    }

    private final class Group {
        final Object caller;
        final Object key;
        final List<Receiver> receivers = new CopyOnWriteArrayList<>();
        final reactor.core.Disposable.Swap running = reactor.core.Disposables.swap();
        private boolean started;

        Group(Object caller, Object key) {
            this.caller = caller;
            this.key = key;
        }

        /** Whoever joins meanwhile waits here, and so is live on return too. */
        synchronized void start(Flux<ExecutionResult> events) {
            if (!started) {
                started = true;
                running.update(events.map(Fanout.this::text)
                        .subscribe(
                                event -> {
                                    executor.meters().delivered(receivers.size());
                                    receivers.forEach(receiver -> receiver.next(event));
                                },
                                failure -> {
                                    String errors =
                                            errors(executor.refusal(failure).result());
                                    dissolve(this).forEach(receiver -> receiver.error(errors));
                                },
                                () -> dissolve(this).forEach(Receiver::complete)));
            }
        }
    }
}
