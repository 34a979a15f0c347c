package dev.baton.internal.security;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;

/**
 * Signs a request in by its cookie, unless it has a bearer token. A browser adds the cookie to whatever any page sends,
 * so the request must show that it comes from a page that is trusted.
 */
record CookieFilter(
        TokenCookie cookie,
        TokenAuthenticator authenticator,
        AuthenticationEntryPoint challenge,
        @Nullable CorsConfiguration cors)
        implements jakarta.servlet.Filter {
    @Override
    public void doFilter(ServletRequest plain, ServletResponse answer, FilterChain rest)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plain;
        HttpServletResponse response = (HttpServletResponse) answer;
        String token = request.getHeader(HttpHeaders.AUTHORIZATION) == null ? cookie.read(request) : null;
        if (token == null) {
            rest.doFilter(request, response);
        } else if (!trusted(request)) {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.getWriter()
                    .write(
                            "{\"errors\":[{\"message\":\"The cookie counts only from this server's own origin, or one that "
                                    + "spring.graphql.cors allows with credentials.\",\"path\":[],\"extensions\":{\"errorType\":\"PERMISSION_DENIED\"}}]}");
        } else if (authenticator(token, request, response)) {
            rest.doFilter(request, response);
        }
    }

    /** A bad cookie is cleared, as no script can do that and it would spoil every request. */
    private boolean authenticator(String token, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        try {
            SecurityContextHolder.setContext(new SecurityContextImpl(authenticator.authenticate(token)));
            return true;
        } catch (org.springframework.security.oauth2.core.OAuth2AuthenticationException refused) {
            cookie.of(response).prepare(null).run();
            challenge.commence(request, response, refused);
            return false;
        }
    }

    /** Browsers name the origin of every POST and handshake, but not of a GET from a link or an image. */
    private boolean trusted(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if ("same-origin".equals(request.getHeader("Sec-Fetch-Site"))) {
            return true;
        }
        if (origin == null) {
            return request.getMethod().equals("POST") || request.getHeader(HttpHeaders.UPGRADE) != null;
        }
        try {
            return !CorsUtils.isCorsRequest(request)
                    || (cors != null
                            && Boolean.TRUE.equals(cors.getAllowCredentials())
                            && cors.checkOrigin(origin) != null);
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }
}
