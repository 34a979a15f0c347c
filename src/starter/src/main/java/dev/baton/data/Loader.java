package dev.baton.data;

import java.util.Collection;
import java.util.List;

/**
 * Loads the rows of a {@code @loaded} type. Implement the generated subinterface in one bean.
 *
 * <pre>{@code
 * class Profiles implements Loader<Profile, String> {
 *     public Collection<Profile> load(List<String> ids, Context context) {
 *         return directory.findAll(ids);
 *     }
 * }
 * }</pre>
 *
 * @param <T> the type's record
 * @param <I> its raw id
 */
public interface Loader<T, I> {
    /**
     * The rows with these distinct ids, in any order and without those that do not exist. It gets all that one step of a
     * request needs, and only for a caller who has the type's scopes. The type's rule is applied to what it returns.
     */
    Collection<T> load(List<I> ids, Context context);
}
