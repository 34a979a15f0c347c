package dev.baton.internal.security.token;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.springframework.security.oauth2.jwt.Jwt;

/** What the issuer said of an opaque token, in the form of a JWT so that every transport treats the two alike. */
public final class OpaqueToken extends Jwt {
    private static final long serialVersionUID = 1L;
    private static final Set<String> CHANGING = Set.of("exp", "expires_in", "iat", "nbf", "jti");

    private final transient Introspection source;
    private final long askedAt;

    OpaqueToken(String value, Instant expiry, Map<String, Object> claims, Introspection source, long askedAt) {
        super(value, null, expiry, Map.of("introspected", true), claims);
        this.source = source;
        this.askedAt = askedAt;
    }

    /**
     * For a socket or stream: keeps asking the issuer. It runs {@code revoked} once the answer has changed, and {@code
     * unconfirmed} before the last answer is too old. Neither may block. Cancel the result when the connection closes.
     */
    public Future<?> watch(Runnable revoked, Runnable unconfirmed) {
        return source.watch(this, revoked, unconfirmed);
    }

    /** Runs the validators again, without asking the issuer. */
    public void validate() {
        source.validate(this);
    }

    /** The nanoseconds since the issuer was asked. */
    long age() {
        return System.nanoTime() - askedAt;
    }

    /** The claims that say who the bearer is and what is granted. */
    Map<String, Object> grant() {
        Map<String, Object> claims = new HashMap<>(getClaims());
        claims.keySet().removeAll(CHANGING);
        return claims;
    }
}
