package dev.baton.http;

import java.util.Objects;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;

/** Turns a token into Spring Security's authentication, wherever the token came from. */
public final class SignIn {
    private final JwtAuthenticationProvider provider;

    public SignIn(Tokens tokens, JwtAuthenticationConverter converter) {
        provider = new JwtAuthenticationProvider(tokens::decode);
        provider.setJwtAuthenticationConverter(converter);
    }

    /** Throws an {@link AuthenticationException} for a token that is not valid. */
    Authentication authenticate(String token) {
        if (token.isBlank()) {
            throw new org.springframework.security.oauth2.server.resource.InvalidBearerTokenException(
                    "The token is empty");
        }
        return authenticate(new BearerTokenAuthenticationToken(token));
    }

    Authentication authenticate(Authentication token) {
        return Objects.requireNonNull(provider.authenticate(token));
    }
}
