package dev.baton.http;

import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;

/**
 * The GraphQL endpoint's security: a bearer token is verified if there is one, and each field decides the rest. With no
 * session, login page or route rule, the other filters of a default chain would only cost time.
 */
public final class EndpointSecurity {
    private EndpointSecurity() {}

    public static SecurityFilterChain chain(String endpoint, Tokens tokens, JwtAuthenticationConverter converter) {
        JwtAuthenticationProvider provider = new JwtAuthenticationProvider(tokens::decode);
        provider.setJwtAuthenticationConverter(converter);
        AuthenticationManager manager = token -> Objects.requireNonNull(provider.authenticate(token));
        jakarta.servlet.Filter headers = (request, response, rest) -> {
            ((HttpServletResponse) response).setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            ((HttpServletResponse) response).setHeader("X-Content-Type-Options", "nosniff");
            rest.doFilter(request, response);
        };
        return new DefaultSecurityFilterChain(
                PathPatternRequestMatcher.pathPattern(endpoint),
                headers,
                new BearerTokenAuthenticationFilter(manager),
                new AnonymousAuthenticationFilter("baton"));
    }
}
