package dev.baton.internal.id;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;

/** A client's ID cannot be read, or is of another type. */
public final class MalformedIdException extends ApiException {
    private static final long serialVersionUID = 1L;

    private final String problem;

    MalformedIdException(String argument, String expected, String came) {
        super(
                ErrorType.BAD_REQUEST,
                String.valueOf(badArgument(argument, expected, came).getMessage()));
        this.problem = "expected " + expected + ", but got " + came;
    }

    /** What is wrong, without the argument's name. */
    public String problem() {
        return problem;
    }
}
