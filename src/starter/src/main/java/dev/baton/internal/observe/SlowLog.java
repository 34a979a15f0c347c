package dev.baton.internal.observe;

import graphql.GraphQLContext;
import graphql.language.Argument;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs slow operations by their shape: the schema's own names of fields and arguments, with no alias, value or caller. */
final class SlowLog {
    private static final Logger log = LoggerFactory.getLogger(SlowLog.class);
    private static final int LONGEST_SHAPE = 1000;

    // Under overload every operation is slow, and the log must not add to it.
    private static final int LINES_A_SECOND = 10;

    private long second;
    private int lines;
    private long skipped;

    void note(String title, String outcome, OperationTrace trace, long nanos, GraphQLContext context) {
        long unlogged = tryAcquire();
        if (unlogged < 0) {
            return;
        }
        StringBuilder shape = new StringBuilder();
        OperationDefinition operation = context.get(OperationDefinition.class);
        Document document = context.get(Document.class);
        if (operation != null && document != null) {
            Map<String, SelectionSet> fragments = new HashMap<>();
            document.getDefinitionsOfType(FragmentDefinition.class)
                    .forEach(each -> fragments.put(each.getName(), each.getSelectionSet()));
            write(operation.getSelectionSet(), fragments, shape.append(" {"));
            shape.append(" }");
        }
        log.warn(
                "Slow {}: {} ms, {}, {} MongoDB commands in {} ms{}:{}",
                title,
                TimeUnit.NANOSECONDS.toMillis(nanos),
                outcome,
                trace.commands.get(),
                TimeUnit.NANOSECONDS.toMillis(trace.commandNanos.get()),
                unlogged == 0 ? "" : " (and " + unlogged + " not logged)",
                shape.length() > LONGEST_SHAPE ? shape.substring(0, LONGEST_SHAPE) + "…" : shape);
    }

    /** How many were skipped since the last line; -1 if this one is skipped too. */
    private synchronized long tryAcquire() {
        long now = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
        lines = now == second ? lines + 1 : 1;
        second = now;
        if (lines > LINES_A_SECOND) {
            skipped++;
            return -1;
        }
        long before = skipped;
        skipped = 0;
        return before;
    }

    private static void write(
            @Nullable SelectionSet selections, Map<String, SelectionSet> fragments, StringBuilder shape) {
        if (selections == null) {
            return;
        }
        for (Selection<?> selection : selections.getSelections()) {
            if (shape.length() > LONGEST_SHAPE) {
                return;
            }
            if (selection instanceof Field field) {
                shape.append(' ').append(field.getName());
                if (!field.getArguments().isEmpty()) {
                    shape.append(field.getArguments().stream()
                            .map(Argument::getName)
                            .collect(Collectors.joining(", ", "(", ")")));
                }
                if (field.getSelectionSet() != null) {
                    write(field.getSelectionSet(), fragments, shape.append(" {"));
                    shape.append(" }");
                }
            } else if (selection instanceof InlineFragment inline) {
                write(inline.getSelectionSet(), fragments, shape);
            } else if (selection instanceof FragmentSpread spread) {
                write(fragments.get(spread.getName()), fragments, shape);
            }
        }
    }
}
