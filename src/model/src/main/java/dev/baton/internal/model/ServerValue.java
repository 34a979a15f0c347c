package dev.baton.internal.model;

import dev.baton.model.Action;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code @default} and {@code @set(value:)} say of a stored field.
 *
 * @param initial its value in a create that does not give it
 * @param absent for a constant default of a non-null field, what a row that lacks the value reads as
 * @param value what the server alone writes into it, at each write that is among {@code on}
 */
public record ServerValue(
        @Nullable Expression initial,
        @Nullable Operand absent,
        @Nullable Expression value,
        Set<Action> on) {
    public static final ServerValue NONE = new ServerValue(null, null, null, Set.of());

    /** Whether a create need not give the field. */
    public boolean suppliedOnCreate() {
        return initial != null || on.contains(Action.CREATE);
    }
}
