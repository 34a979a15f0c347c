package dev.baton.internal.observe;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** A span of a trace. Only {@link Tracing} names the tracing library, which an application need not have. */
public interface Span {
    /** Until it is closed, a team's own spans and log lines on this thread belong to the span. */
    interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    /** Starts the span of an operation, from its request's headers. */
    interface Source {
        Span start(HttpHeaders headers);
    }

    /** Null when the trace is not sampled. */
    @Nullable
    Span child(String name, boolean remote);

    Scope enter();

    Span name(String name);

    Span tag(String key, String value);

    /** {@code error} is a kind of failure, never a message, which could quote a value. */
    void end(@Nullable String error);
}
