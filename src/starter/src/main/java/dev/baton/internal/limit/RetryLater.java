package dev.baton.internal.limit;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import java.util.Map;

/** A refusal of an operation of which nothing has run, and which can therefore be sent again as it is. */
public final class RetryLater extends ApiException {
    private static final long serialVersionUID = 1L;

    private final String key;
    private final int status;
    private final long seconds;

    private RetryLater(String key, int status, long seconds, String cause) {
        super(
                ErrorType.UNAVAILABLE,
                cause + " Try again in " + seconds + " s.",
                Map.of("key", key, "retryAfter", seconds));
        this.key = key;
        this.status = status;
        this.seconds = seconds;
    }

    public static RetryLater overloaded(String cause) {
        return new RetryLater("overloaded", 503, 1, cause);
    }

    static RetryLater rateLimited(long seconds, String cause) {
        return new RetryLater("rate_limited", 429, seconds, cause);
    }

    public String key() {
        return key;
    }

    /** The HTTP status. */
    public int status() {
        return status;
    }

    public long seconds() {
        return seconds;
    }
}
