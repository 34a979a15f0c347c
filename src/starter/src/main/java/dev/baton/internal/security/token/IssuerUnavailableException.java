package dev.baton.internal.security.token;

import org.springframework.security.oauth2.jwt.JwtException;

/** The token may be good, but the issuer, who could say, does not answer. Clients see the message. */
public final class IssuerUnavailableException extends JwtException {
    private static final long serialVersionUID = 1L;

    IssuerUnavailableException(Throwable cause) {
        super("The token's issuer is not answering. Try again.", cause);
    }
}
