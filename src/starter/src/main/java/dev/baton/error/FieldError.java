package dev.baton.error;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with one field of an input. It is part of an {@link InvalidInputException}. Errors nest as the input
 * does.
 *
 * <pre>{@code
 * // The url of the second link is wrong.
 * FieldError url = FieldError.of("url", "is not reachable").at(1);
 * throw new InvalidInputException(List.of(FieldError.around("links", List.of(url))));
 * }</pre>
 *
 * @param key the field's name in the input
 * @param index the place, in its parent's list, of the item that holds the field
 * @param messages each completes a sentence that starts with the field's name, such as "is too short"
 * @param subErrors the faults inside the field's own items or fields
 */
public record FieldError(String key, @Nullable Integer index, List<String> messages, List<FieldError> subErrors) {
    /** One fault of one field. */
    public static FieldError of(String key, String message) {
        return new FieldError(key, null, List.of(message), List.of());
    }

    /** The error of a field whose faults lie inside it. */
    public static FieldError around(String key, List<FieldError> subErrors) {
        return new FieldError(key, null, List.of("is invalid"), subErrors);
    }

    /** The same error, for the item at this index of its list. */
    public FieldError at(int place) {
        return new FieldError(key, place, messages, subErrors);
    }
}
