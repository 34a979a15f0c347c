package dev.baton.error;

import com.netflix.graphql.types.errors.ErrorType;
import java.util.List;

/** Input that breaks constraints. The client gets one {@code BAD_REQUEST} for each field. A hook may throw it. */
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

    public List<FieldError> errors() {
        return errors;
    }
}
