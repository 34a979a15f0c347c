package dev.baton.internal.security.token;

import java.time.Instant;
import java.util.List;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** The one check of a token, on every route. It takes the first issuer that accepts the token, and keeps nothing. */
public final class TokenVerifier {
    private final List<JwtDecoder> issuers;

    public TokenVerifier(List<JwtDecoder> issuers) {
        this.issuers = List.copyOf(issuers);
    }

    /** The claims of a valid access token. Whoever calls this must check a DPoP proof, or refuse a token that needs one. */
    public Jwt decode(String text) {
        Jwt token = verify(text);
        requireUnexpired(token);
        TokenKind.requireAccessToken(token.getClaims());
        TokenBinding.check(token);
        return token;
    }

    /** The same for a token that came with no proof. */
    public Jwt decodeBearer(String text) {
        return TokenBinding.requireBearer(decode(text));
    }

    /** Checks a token again that has signed a connection in. {@link OpaqueToken#watch} asks the issuer of an opaque one. */
    public void recheck(Jwt token) {
        if (token instanceof OpaqueToken opaque) {
            opaque.validate();
        } else {
            decode(token.getTokenValue());
        }
    }

    private Jwt verify(String token) {
        BadJwtException refusal = null;
        for (JwtDecoder issuer : issuers) {
            try {
                return issuer.decode(token);
            } catch (BadJwtException refused) {
                refusal = refused;
            }
        }
        throw refusal == null ? new BadJwtException("No issuer is configured") : refusal;
    }

    /** Spring Security alone would take a token with no expiry, and any other for a minute after it. */
    private static void requireUnexpired(Jwt token) {
        Instant expiry = token.getExpiresAt();
        if (expiry == null || !Instant.now().isBefore(expiry)) {
            throw new BadJwtException(expiry == null ? "The token has no exp claim" : "The token expired at " + expiry);
        }
    }
}
