package dev.baton.http;

import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;

/**
 * The GraphQL endpoint's security: a token is verified if there is one, and each field decides the rest. With no
 * session, login page or route rule, the other filters of a default chain would only cost time.
 */
public final class EndpointSecurity {
    private EndpointSecurity() {}

    /** With no {@code cookie}, only a bearer token signs in. CORS comes first, so that a page can read a 401. */
    public static SecurityFilterChain chain(
            String path,
            SignIn signIn,
            @Nullable TokenCookie cookie,
            @Nullable CorsConfiguration cors,
            @Nullable Gate gate) {
        List<jakarta.servlet.Filter> filters = new ArrayList<>();
        filters.add((request, response, rest) -> {
            ((HttpServletResponse) response).setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            ((HttpServletResponse) response).setHeader("X-Content-Type-Options", "nosniff");
            rest.doFilter(request, response);
        });
        if (cors != null) {
            filters.add(new CorsFilter(request -> cors));
        }
        if (gate != null) {
            filters.add(gate);
        }
        BearerTokenAuthenticationConverter header = new BearerTokenAuthenticationConverter();
        header.setBearerTokenResolver(new BearerHeader());
        filters.add(new BearerTokenAuthenticationFilter((AuthenticationManager) signIn::authenticate, header));
        if (cookie != null && cookie.settings().enabled()) {
            filters.add(new CookieFilter(cookie, signIn, cors));
        }
        filters.add(new AnonymousAuthenticationFilter("baton"));
        return new DefaultSecurityFilterChain(PathPatternRequestMatcher.pathPattern(path), filters);
    }
}
