package dev.baton.internal.observe;

import com.mongodb.event.CommandFailedEvent;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import com.mongodb.event.CommandSucceededEvent;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.bson.BsonString;
import org.jspecify.annotations.Nullable;

/** Times each MongoDB command, a team's own too. The synchronous driver tells of a command's start and end on one thread. */
public final class CommandTimer implements CommandListener {
    private static final String OTHER = "(other)";
    private static final Set<String> COMMANDS = Set.of(
            "find",
            "aggregate",
            "getMore",
            "count",
            "distinct",
            "insert",
            "update",
            "delete",
            "findAndModify",
            "commitTransaction",
            "abortTransaction");

    private final Meters meters;
    private final Set<String> collections;
    private static final ThreadLocal<@Nullable Sent> SENT = new ThreadLocal<>();

    private record Sent(
            String collection,
            @Nullable OperationTrace trace,
            @Nullable Span span,
            @Nullable Object body) {}

    public CommandTimer(Model model, Meters meters) {
        this.meters = meters;
        this.collections =
                model.storedTypes().stream().map(ObjectType::collection).collect(Collectors.toSet());
    }

    @Override
    public void commandStarted(CommandStartedEvent event) {
        String name = event.getCommandName();
        String collection =
                event.getCommand().get(name.equals("getMore") ? "collection" : name) instanceof BsonString text
                        ? text.getValue()
                        : "";
        OperationTrace trace = OperationTrace.current();
        Span span = trace == null || trace.span == null ? null : trace.child((name + " " + collection).strip(), true);
        if (span != null) {
            span.tag("db.system.name", "mongodb")
                    .tag("db.namespace", event.getDatabaseName())
                    .tag("db.operation.name", name)
                    .tag("db.collection.name", collection);
        }
        Object body = trace == null || trace.explanation == null ? null : Explanation.body(event.getCommand());
        SENT.set(new Sent(collection, trace, span, body));
    }

    @Override
    public void commandSucceeded(CommandSucceededEvent event) {
        ended(event.getCommandName(), event.getElapsedTime(TimeUnit.NANOSECONDS), null);
    }

    @Override
    public void commandFailed(CommandFailedEvent event) {
        ended(
                event.getCommandName(),
                event.getElapsedTime(TimeUnit.NANOSECONDS),
                event.getThrowable().getClass().getSimpleName());
    }

    private void ended(String name, long nanos, @Nullable String error) {
        Sent command = SENT.get();
        if (command == null) {
            return;
        }
        SENT.set(null);
        String collection = command.collection();
        boolean known = collection.isEmpty() || collections.contains(collection) || collection.startsWith("_baton");
        meters.command(COMMANDS.contains(name) ? name : OTHER, known ? collection : OTHER, error != null, nanos);
        if (command.span() != null) {
            command.span().end(error);
        }
        OperationTrace trace = command.trace();
        if (trace != null) {
            trace.commands.incrementAndGet();
            trace.commandNanos.addAndGet(nanos);
            if (trace.explanation != null && command.body() != null) {
                trace.explanation.command(name, collection, command.body(), nanos, error != null);
            }
        }
    }
}
