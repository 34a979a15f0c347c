package dev.baton.internal.security;

import dev.baton.internal.security.token.TokenVerifier;
import dev.baton.internal.transport.ClientInfo;
import java.util.Objects;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;

/**
 * Turns a token into Spring Security's authentication, wherever the token came from. A bad token is an {@link
 * OAuth2AuthenticationException}, and one that could not be checked an {@link AuthenticationServiceException}.
 */
public final class TokenAuthenticator {
    private final TokenVerifier tokens;
    private final JwtAuthenticationProvider headers;
    private final JwtAuthenticationProvider bearers;

    public TokenAuthenticator(TokenVerifier tokens, JwtAuthenticationConverter converter) {
        this.tokens = tokens;
        headers = new JwtAuthenticationProvider(tokens::decode);
        headers.setJwtAuthenticationConverter(converter);
        bearers = new JwtAuthenticationProvider(tokens::decodeBearer);
        bearers.setJwtAuthenticationConverter(converter);
    }

    /** For Spring's filters of the {@code Authorization} header, which see to a DPoP proof themselves. */
    public AuthenticationManager forHeaders() {
        return token -> Objects.requireNonNull(headers.authenticate(token));
    }

    /** For a token in a cookie or a socket's message, where no proof can be. */
    Authentication authenticate(String token) {
        if (token.isBlank()) {
            throw new InvalidBearerTokenException("The token is empty");
        }
        return Objects.requireNonNull(bearers.authenticate(new BearerTokenAuthenticationToken(token)));
    }

    /** The client of a socket, signed in with this token. That of its handshake has been proved already. */
    public ClientInfo authenticate(ClientInfo client, String token) {
        Jwt known = client.token();
        return known != null && known.getTokenValue().equals(token)
                ? client
                : client.as(ConnectionAttributes.with(client, () -> authenticate(token)));
    }

    /** Checks a connection's token again, so that a validator that now refuses it ends the connection. */
    public void recheck(ClientInfo client) {
        Jwt token = client.token();
        if (token != null) {
            try {
                ConnectionAttributes.with(client, () -> {
                    tokens.recheck(token);
                    return token;
                });
            } catch (BadJwtException refused) {
                throw new InvalidBearerTokenException(String.valueOf(refused.getMessage()), refused);
            } catch (RuntimeException failure) {
                throw new AuthenticationServiceException("The token could not be checked", failure);
            }
        }
    }
}
