package dev.baton.internal.security;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.oauth2.server.resource.authentication.DPoPAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.web.DPoPAuthenticationEntryPoint;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.oauth2.server.resource.web.authentication.DPoPAuthenticationConverter;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.AuthenticationEntryPointFailureHandler;
import org.springframework.security.web.authentication.AuthenticationFilter;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.StringUtils;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;

/**
 * The GraphQL endpoint's security: a token is verified if there is one, and each field decides the rest. With no
 * session, login page or route rule, the other filters of a default chain would only cost time.
 *
 * @param challenge answers a bad bearer token or cookie
 */
public record EndpointSecurity(
        TokenAuthenticator authenticator,
        AuthenticationEntryPoint challenge,
        @Nullable CorsConfiguration cors) {
    /**
     * CORS comes first, so that a page can read a refusal.
     *
     * @param limits the filters that a request passes before its token is verified
     * @param cookie null where only the {@code Authorization} header signs in
     */
    public SecurityFilterChain chain(RequestMatcher requests, List<Filter> limits, @Nullable TokenCookie cookie) {
        List<Filter> filters = new ArrayList<>();
        filters.add((request, response, rest) -> {
            ((HttpServletResponse) response).setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            ((HttpServletResponse) response).setHeader("X-Content-Type-Options", "nosniff");
            rest.doFilter(request, response);
        });
        if (cors != null) {
            filters.add(new CorsFilter(request -> cors));
        }
        filters.addAll(limits);
        filters.add(bearer());
        filters.add(dpop());
        if (cookie != null && cookie.settings().enabled()) {
            filters.add(new CookieFilter(cookie, authenticator, challenge, cors));
        }
        filters.add(new AnonymousAuthenticationFilter("baton"));
        return new DefaultSecurityFilterChain(requests, filters);
    }

    private Filter bearer() {
        BearerTokenAuthenticationConverter header = new BearerTokenAuthenticationConverter();
        header.setBearerTokenResolver(new BearerHeader());
        BearerTokenAuthenticationFilter filter =
                new BearerTokenAuthenticationFilter(authenticator.forHeaders(), header);
        filter.setAuthenticationEntryPoint(challenge);
        return filter;
    }

    private Filter dpop() {
        AuthenticationManager proofs = new DPoPAuthenticationProvider(authenticator.forHeaders())::authenticate;
        AuthenticationFilter filter = new AuthenticationFilter(proofs, new DPoPAuthenticationConverter());
        filter.setRequestMatcher(
                request -> StringUtils.startsWithIgnoreCase(request.getHeader(HttpHeaders.AUTHORIZATION), "DPoP"));
        filter.setSuccessHandler((request, response, authentication) -> {});
        filter.setFailureHandler(new AuthenticationEntryPointFailureHandler(new DPoPAuthenticationEntryPoint()));
        return filter;
    }
}
