package dev.baton.data;

/**
 * Runs around each write of a type's rows, from a mutation or a repository, but not around a cascade or the creation of
 * the viewer. Implement the generated subinterface in any number of beans, which run in their {@code @Order}. Rows are
 * given whole, guarded fields too.
 *
 * <p>The {@code before} and {@code after} methods run inside the transaction. They run again when it is retried, and an
 * exception undoes the whole mutation. The {@code Commit} methods run once, after it, and are the place for side
 * effects; their exceptions are logged.
 *
 * <pre>{@code
 * class ArchivedPostsStay implements PostHooks {
 *     public void beforeUpdate(Post post, PostChange change, Context context) {
 *         if (post.status() == PostStatus.ARCHIVED && change.hasBody()) {
 *             throw new InvalidInputException("body", "cannot change once archived");
 *         }
 *     }
 * }
 * }</pre>
 *
 * @param <T> the type's record
 * @param <C> its change
 */
public interface Hooks<T, C extends Change> {
    /** May change or reject the new row, whose id, stamps and defaults are filled. {@code @set(value:)} and its rule come afterwards. */
    default void beforeCreate(C change, Context context) {}

    /** May change or reject the change. The caller has passed the rule on the row as it is. */
    default void beforeUpdate(T row, C change, Context context) {}

    /** May reject the delete. The caller has passed the rule and the policies. */
    default void beforeDelete(T row, Context context) {}

    /** The row is stored, so others can refer to it. */
    default void afterCreate(T row, Context context) {}

    /** The change is stored, but not yet committed. */
    default void afterUpdate(T before, T after, Context context) {}

    /** The row is deleted, but that is not yet committed. */
    default void afterDelete(T row, Context context) {}

    /** The create has been committed. */
    default void afterCreateCommit(T row, Context context) {}

    /** The update has been committed. */
    default void afterUpdateCommit(T before, T after, Context context) {}

    /** The delete has been committed. */
    default void afterDeleteCommit(T row, Context context) {}
}
