package dev.baton.error;

import com.netflix.graphql.types.errors.ErrorType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Turns a team's own exceptions into errors, and rewords Baton's. Implement it in one bean, which is used from any
 * thread. Each method has a default that keeps Baton's behaviour.
 *
 * <pre>{@code
 * class OurErrors implements ErrorMapper {
 *     public ApiException map(Throwable failure) {
 *         return failure instanceof NoSuchElementException
 *                 ? new ApiException(ErrorType.NOT_FOUND, "There is no such thing.")
 *                 : null;
 *     }
 * }
 * }</pre>
 */
public interface ErrorMapper {
    /** What to tell the client of an exception that is not an {@link ApiException}. With null, it is masked. */
    default @Nullable ApiException map(Throwable failure) {
        return null;
    }

    /** The message of any error but one of invalid input. */
    default String message(ErrorType type, String message) {
        return message;
    }

    /** One thing that is wrong with an invalid field, such as "is too short". */
    default String fieldMessage(String key, String message) {
        return message;
    }

    /** The same as a sentence. By default {@code dueDate} gives "Due date" and {@code userId} "User". */
    default String fullMessage(String key, String message) {
        String words = key.replaceFirst("(?<=.)Id$", "")
                .replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
        return words.isEmpty() ? message : Character.toUpperCase(words.charAt(0)) + words.substring(1) + " " + message;
    }
}
