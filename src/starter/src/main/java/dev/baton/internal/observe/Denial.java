package dev.baton.internal.observe;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.model.Rule;
import org.jspecify.annotations.Nullable;

/** A {@code PERMISSION_DENIED} that knows its cause. The client is told only the message. */
public final class Denial extends ApiException {
    private static final long serialVersionUID = 1L;

    private final String reason;
    private final String subject;
    private final transient @Nullable Rule rule;

    private Denial(String message, String reason, String subject, @Nullable Rule rule) {
        super(ErrorType.PERMISSION_DENIED, message);
        this.reason = reason;
        this.subject = subject;
        this.rule = rule;
    }

    /** A rule did not hold. Here and below, {@code subject} is the schema's {@code Type} or {@code Type.field}. */
    public static Denial byRule(String message, String subject, Rule rule) {
        return new Denial(message, "rule", subject, rule);
    }

    public static Denial byScope(String message, String subject, String scope) {
        return new Denial(message, "scope", subject, new Rule.HasScope(scope));
    }

    /** A team's policy refused. */
    public static Denial byPolicy(String message, String subject) {
        return new Denial(message, "policy", subject, null);
    }

    String reason() {
        return reason;
    }

    String subject() {
        return subject;
    }

    @Nullable
    Rule rule() {
        return rule;
    }
}
