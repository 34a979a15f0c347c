package dev.baton.internal.security.token;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.server.resource.OAuth2ProtectedResourceMetadata;
import org.springframework.security.oauth2.server.resource.web.BearerTokenAuthenticationEntryPoint;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/**
 * What the server says of itself as a protected resource (RFC 9728).
 *
 * @param issuer null when no {@code issuer-uri} names one
 * @param clientCertificates whether the server asks clients for a TLS certificate, without which none can be checked
 */
public record ResourceMetadata(@Nullable String issuer, boolean clientCertificates) {
    public static final String PATH = "/.well-known/oauth-protected-resource";

    // Those that Spring's check of a proof accepts.
    private static final List<String> DPOP_ALGORITHMS =
            List.of("RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512");

    public void describe(OAuth2ProtectedResourceMetadata.Builder metadata) {
        if (issuer != null && issuer.matches("(?i)https?://.+")) {
            metadata.authorizationServer(issuer);
        }
        metadata.tlsClientCertificateBoundAccessTokens(clientCertificates)
                .claim("dpop_signing_alg_values_supported", DPOP_ALGORITHMS);
    }

    /** A 401 that points to the metadata of the endpoint, as a client checks that it is about the URL that it called. */
    public static AuthenticationEntryPoint challenge(String endpoint) {
        BearerTokenAuthenticationEntryPoint challenge = new BearerTokenAuthenticationEntryPoint();
        challenge.setResourceMetadataParameterResolver(request -> ServletUriComponentsBuilder.fromContextPath(request)
                .path(PATH + endpoint)
                .toUriString());
        return challenge;
    }
}
