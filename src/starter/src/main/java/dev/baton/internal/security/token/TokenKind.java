package dev.baton.internal.security.token;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.jwt.BadJwtException;

/** Tells an access token from the other tokens that its issuer signs with the same key, and calls active. */
public final class TokenKind {
    // Keycloak writes typ, Cognito and Hydra token_use, and others token_type.
    private static final List<String> CLAIMS = List.of("typ", "token_use", "token_type");
    private static final Map<String, String> OTHERS = Map.of(
            "id", "an ID token",
            "id_token", "an ID token",
            "serialized-id", "an ID token",
            "offline", "a refresh token",
            "logout", "a logout token");
    private static final String LOGOUT_EVENT = "http://schemas.openid.net/event/backchannel-logout";

    private TokenKind() {}

    /** A token that does not say what it is passes. Only its audience can then rule it out. */
    public static void requireAccessToken(Map<String, Object> claims) {
        for (String name : CLAIMS) {
            if (claims.get(name) instanceof String text) {
                String kind = text.toLowerCase(Locale.ROOT);
                refuse(kind.startsWith("refresh") ? "a refresh token" : OTHERS.get(kind));
            }
        }
        if (claims.get("events") instanceof Map<?, ?> events && events.containsKey(LOGOUT_EVENT)) {
            refuse(OTHERS.get("logout"));
        }
    }

    private static void refuse(@Nullable String kind) {
        if (kind != null) {
            throw new BadJwtException("The token is " + kind + ", and not an access token");
        }
    }
}
