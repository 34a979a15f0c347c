package dev.baton.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.baton.token.OpaqueToken;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** Verifies a token with the first issuer that accepts it, and demands an expiry that has not passed. */
public final class Tokens {
    private static final long MOST_CHARACTERS = 4 << 20;

    private final List<JwtDecoder> issuers;
    private final Cache<String, Jwt> verified;

    /** With {@code remember}, a signature is checked once a minute, which is how long a withdrawn key still counts. */
    public Tokens(List<JwtDecoder> issuers, boolean remember) {
        this.issuers = List.copyOf(issuers);
        this.verified = Caffeine.newBuilder()
                .maximumWeight(remember ? MOST_CHARACTERS : 0)
                .<String, Jwt>weigher((text, token) -> text.length())
                .expireAfterWrite(Duration.ofMinutes(1))
                .executor(Runnable::run)
                .build();
    }

    public Jwt decode(String token) {
        Jwt known = verified.getIfPresent(token);
        if (known == null) {
            known = verify(token);
            // Introspection keeps its own answers, for as long as they are trusted.
            if (!(known instanceof OpaqueToken)) {
                verified.put(token, known);
            }
        }
        return unexpired(known);
    }

    private Jwt verify(String token) {
        BadJwtException refusal = new BadJwtException("No issuer is configured");
        for (JwtDecoder issuer : issuers) {
            try {
                return unexpired(issuer.decode(token));
            } catch (BadJwtException refused) {
                refusal = refused;
            }
        }
        throw refusal;
    }

    /** Spring Security alone would take a token with no expiry, and any other for a minute after it. */
    private static Jwt unexpired(Jwt token) {
        Instant expiry = token.getExpiresAt();
        if (expiry == null || !Instant.now().isBefore(expiry)) {
            throw new BadJwtException(expiry == null ? "The token has no exp claim" : "The token expired at " + expiry);
        }
        return token;
    }
}
