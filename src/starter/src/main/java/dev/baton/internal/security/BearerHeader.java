package dev.baton.internal.security;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.oauth2.server.resource.web.BearerTokenResolver;
import org.springframework.security.oauth2.server.resource.web.DefaultBearerTokenResolver;

/** Finds a request's bearer token as Spring does, without its regular expression where the header is plainly well formed. */
final class BearerHeader implements BearerTokenResolver {
    private static final String PREFIX = "Bearer ";

    private static final boolean[] PLAIN = new boolean[128];

    static {
        for (char c = 0; c < PLAIN.length; c++) {
            PLAIN[c] = Character.isLetterOrDigit(c) || c == '.' || c == '-' || c == '_';
        }
    }

    private final BearerTokenResolver spring = new DefaultBearerTokenResolver();

    @Override
    public @Nullable String resolve(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null || header.length() <= PREFIX.length() || !header.startsWith(PREFIX)) {
            return spring.resolve(request);
        }
        for (int i = PREFIX.length(); i < header.length(); i++) {
            char c = header.charAt(i);
            if (c >= PLAIN.length || !PLAIN[c]) {
                return spring.resolve(request);
            }
        }
        return header.substring(PREFIX.length());
    }
}
