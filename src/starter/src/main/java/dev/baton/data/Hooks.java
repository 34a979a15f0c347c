package dev.baton.data;

/**
 * Runs around each write of a type's rows, from a mutation or a repository, but not around a cascade or the creation of
 * the viewer. Implement the generated subinterface in any number of beans. Rows are given whole, guarded fields too.
 *
 * <p>The {@code before} and {@code after} methods run inside the transaction. They run again when it is retried, and an
 * exception undoes the whole mutation. The {@code Commit} methods run once, after it, and are the place for side effects;
 * their exceptions are logged.
 *
 * @param <T> the type's record
 * @param <C> its change
 */
public interface Hooks<T, C extends Change> {
    /** May change or reject the new row, whose id and server-set fields are filled. Its rule is checked afterwards. */
    default void beforeCreate(C change, Context context) {}

    /** May change or reject the change. The caller has passed the rule on the row as it is. */
    default void beforeUpdate(T row, C change, Context context) {}

    default void beforeDelete(T row, Context context) {}

    /** The row is stored, so others can refer to it. */
    default void afterCreate(T row, Context context) {}

    default void afterUpdate(T before, T after, Context context) {}

    default void afterDelete(T row, Context context) {}

    default void afterCreateCommit(T row, Context context) {}

    default void afterUpdateCommit(T before, T after, Context context) {}

    default void afterDeleteCommit(T row, Context context) {}
}
