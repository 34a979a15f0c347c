package dev.baton.internal.observe;

import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.propagation.Propagator;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Makes spans with Micrometer Tracing, which Spring Boot connects to OpenTelemetry. */
public record Tracing(Tracer tracer, Propagator propagator) implements Span.Source {
    /** Under the HTTP request's span; where there is none, as on a socket, under the trace that the headers name. */
    @Override
    public Span start(HttpHeaders headers) {
        return new Open(
                tracer,
                tracer.currentSpan() != null
                        ? tracer.nextSpan().start()
                        : propagator
                                .extract(headers, HttpHeaders::getFirst)
                                .kind(io.micrometer.tracing.Span.Kind.SERVER)
                                .start());
    }

    private record Open(Tracer tracer, io.micrometer.tracing.Span span) implements Span {
        @Override
        public @Nullable Span child(String name, boolean remote) {
            if (span.isNoop()) {
                return null;
            }
            io.micrometer.tracing.Span.Builder child =
                    tracer.spanBuilder().setParent(span.context()).name(name);
            return new Open(tracer, (remote ? child.kind(io.micrometer.tracing.Span.Kind.CLIENT) : child).start());
        }

        @Override
        public Scope enter() {
            return tracer.withSpan(span)::close;
        }

        @Override
        public Span name(String name) {
            span.name(name);
            return this;
        }

        @Override
        public Span tag(String key, String value) {
            span.tag(key, value);
            return this;
        }

        @Override
        public void end(@Nullable String error) {
            if (error != null) {
                span.tag("error.type", error).error(new Failure(error));
            }
            span.end();
        }
    }

    /** The library marks a span as failed only by an exception, whose message and stack it exports. */
    private static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(String kind) {
            super(kind, null, false, false);
        }
    }
}
