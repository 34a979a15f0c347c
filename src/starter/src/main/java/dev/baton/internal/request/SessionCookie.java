package dev.baton.internal.request;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import org.jspecify.annotations.Nullable;

/** The cookie of the browser whose HTTP request is being answered. For Baton's own use. */
@FunctionalInterface
public interface SessionCookie {
    SessionCookie NONE = token -> {
        throw new ApiException(
                ErrorType.FAILED_PRECONDITION,
                "The cookie can be changed only by a POST to a server with baton.cookie.enabled.");
    };

    /** Checks the token, and returns what puts it into the cookie; with no token, what clears the cookie. */
    Runnable prepare(@Nullable String token);
}
