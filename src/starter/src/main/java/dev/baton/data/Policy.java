package dev.baton.data;

import dev.baton.access.Caller;
import dev.baton.model.Action;
import org.jspecify.annotations.Nullable;

/**
 * A condition on a type's writes that a rule cannot state. Implement the generated subinterface in any number of beans.
 * A write needs its rules and every policy; the system needs neither.
 *
 * @param <T> the type's record
 * @param <C> its change
 */
public interface Policy<T, C extends Change> {
    /**
     * Whether the write may go ahead. It runs inside the transaction, and may run again.
     *
     * @param row the row as it is; for a create, as it would be stored
     * @param input the fields to write, as the hooks left them; null for a delete
     */
    boolean allows(Action action, Caller caller, T row, @Nullable C input);
}
