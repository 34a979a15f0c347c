package dev.baton.error;

import com.netflix.graphql.types.errors.ErrorType;
import java.util.Map;

/**
 * A failure whose message is meant for the client. Throw it from a custom field, a hook, a policy or a controller.
 *
 * <p>Its message, type and extensions are sent to the client, whereas an unknown exception is masked as {@code
 * INTERNAL}. In a mutation it undoes the transaction. Repositories throw it for a refusal. It has no stack trace.
 *
 * <pre>{@code
 * throw new ApiException(ErrorType.FAILED_PRECONDITION, "Your quota is used up.", Map.of("key", "quota"));
 * }</pre>
 */
public class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    private final ErrorType type;
    private final transient Map<String, Object> extensions;

    /** The type becomes the error's {@code extensions.errorType}. */
    public ApiException(ErrorType type, String message) {
        this(type, message, Map.of());
    }

    /** With further entries for the error's {@code extensions}. */
    public ApiException(ErrorType type, String message, Map<String, Object> extensions) {
        super(message, null, true, false);
        this.type = type;
        this.extensions = Map.copyOf(extensions);
    }

    /** A {@code BAD_REQUEST} that names the argument, what was expected and what came. */
    public static ApiException badArgument(String argument, String expected, String came) {
        return new ApiException(
                ErrorType.BAD_REQUEST, "Argument '" + argument + "': expected " + expected + ", but got " + came + ".");
    }

    /** A client's text in quotes, cut short so that an error never echoes a large input. */
    public static String quote(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
                ? '"' + text + '"'
                : '"' + text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…\"";
    }

    /** The error's {@code extensions.errorType}. */
    public ErrorType type() {
        return type;
    }

    /** The further entries of the error's {@code extensions}. */
    public Map<String, Object> extensions() {
        return extensions;
    }
}
