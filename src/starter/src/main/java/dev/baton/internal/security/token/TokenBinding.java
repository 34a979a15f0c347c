package dev.baton.internal.security.token;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtValidators;

/** A token's {@code cnf} claim, which binds it to a key that its bearer must prove to have. */
public final class TokenBinding {
    private static final String CLAIM = "cnf";
    private static final String DPOP = "jkt";
    private static final String CERTIFICATE = "x5t#S256";

    private TokenBinding() {}

    /**
     * Refuses a token that is bound to a certificate which this thread's request did not present, or in a way that cannot
     * be checked. A DPoP proof is left to whoever has one.
     */
    public static void check(Jwt token) {
        Object claim = token.getClaims().get(CLAIM);
        if (claim == null || Map.of().equals(claim)) {
            return;
        }
        if (!(claim instanceof Map<?, ?> methods) || !understood(methods)) {
            throw new BadJwtException("The token is bound to a key in a way that this server cannot check");
        }
        if (methods.containsKey(CERTIFICATE)) {
            // Spring's check of the certificate is offered only among its default validators.
            ClaimValidators.require(
                    JwtValidators.createDefault(),
                    Jwt.withTokenValue(token.getTokenValue())
                            .header("typ", "JWT")
                            .claim(CLAIM, methods)
                            .build());
        }
    }

    /** The token, unless it needs a DPoP proof. */
    public static Jwt requireBearer(Jwt token) {
        if (token.getClaims().get(CLAIM) instanceof Map<?, ?> methods && methods.containsKey(DPOP)) {
            throw new BadJwtException("The token is bound to a DPoP key, and needs a proof");
        }
        return token;
    }

    private static boolean understood(Map<?, ?> methods) {
        List<String> known =
                Stream.of(DPOP, CERTIFICATE).filter(methods::containsKey).toList();
        return !known.isEmpty()
                && known.stream()
                        .allMatch(name -> methods.get(name) instanceof String thumbprint && !thumbprint.isBlank());
    }
}
