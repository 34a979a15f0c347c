package dev.baton.http;

import java.time.Instant;
import java.util.List;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** Verifies a token with the first issuer that accepts it, and demands an expiry that has not passed. */
public final class Tokens {
    private final List<JwtDecoder> issuers;

    public Tokens(List<JwtDecoder> issuers) {
        this.issuers = List.copyOf(issuers);
    }

    public Jwt decode(String token) {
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
