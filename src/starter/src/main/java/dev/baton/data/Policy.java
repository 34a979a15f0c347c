package dev.baton.data;

import dev.baton.access.Caller;
import dev.baton.model.Action;
import org.jspecify.annotations.Nullable;

/**
 * A condition on a type's writes that a rule cannot state. Implement the generated subinterface in any number of beans.
 *
 * <p>A write needs its rules and every policy, so a policy can only refuse more; the system needs neither. A refusal
 * reaches the client as {@code PERMISSION_DENIED}. Policies are not asked about reads.
 *
 * <pre>{@code
 * class CommentsCloseAfterADay implements CommentPolicy {
 *     public boolean allows(Action action, Caller caller, Comment comment, CommentChange input) {
 *         return action != Action.UPDATE || comment.createdAt().isAfter(Instant.now().minus(Duration.ofDays(1)));
 *     }
 * }
 * }</pre>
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
