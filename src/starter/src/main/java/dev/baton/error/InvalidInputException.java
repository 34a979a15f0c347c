package dev.baton.error;

import com.netflix.graphql.types.errors.ErrorType;
import java.util.List;

/**
 * Input that breaks constraints. The client gets one {@code BAD_REQUEST} for each field, in the same form as for a
 * {@code @constraint}. A hook or a custom mutation may throw it, with at least one error that has a message.
 *
 * <pre>{@code
 * throw new InvalidInputException("title", "must not be in capitals");
 * }</pre>
 */
public final class InvalidInputException extends ApiException {
    private static final long serialVersionUID = 1L;

    private final transient List<FieldError> errors;

    /** One fault, such as {@code ("title", "is too short")}. */
    public InvalidInputException(String key, String message) {
        this(List.of(FieldError.of(key, message)));
    }

    /** One fault or more. */
    public InvalidInputException(List<FieldError> errors) {
        super(
                ErrorType.BAD_REQUEST,
                errors.get(0).key() + " " + errors.get(0).messages().get(0));
        this.errors = List.copyOf(errors);
    }

    /** One for each faulty field. */
    public List<FieldError> errors() {
        return errors;
    }
}
