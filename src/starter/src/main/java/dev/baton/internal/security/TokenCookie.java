package dev.baton.internal.security;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.request.SessionCookie;
import dev.baton.internal.security.token.TokenVerifier;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Reads, sets and clears the cookie that holds a token.
 *
 * @param path the endpoint's path, as browsers see it
 */
public record TokenCookie(CookieSettings settings, TokenVerifier tokens, String path) {
    // Browsers drop a cookie of more than 4,096 bytes without a word.
    private static final int LONGEST = 4000;

    /** {@code POST} puts its bearer token into the cookie, and {@code DELETE} clears it. */
    public RouterFunction<ServerResponse> route(String route) {
        return !settings.enabled()
                ? request -> Optional.empty()
                : RouterFunctions.route()
                        .POST(route, request -> changed(bearerToken()))
                        .DELETE(route, request -> changed(null))
                        .build();
    }

    @Nullable
    String read(HttpServletRequest request) {
        Cookie cookie =
                settings.enabled() ? org.springframework.web.util.WebUtils.getCookie(request, settings.name()) : null;
        return cookie == null || cookie.getValue().isEmpty() ? null : cookie.getValue();
    }

    public SessionCookie of(HttpServletResponse response) {
        return !settings.enabled()
                ? SessionCookie.NONE
                : token -> {
                    String header = header(token);
                    return () -> response.addHeader(HttpHeaders.SET_COOKIE, header);
                };
    }

    private ServerResponse changed(@Nullable String token) {
        return ServerResponse.noContent()
                .header(HttpHeaders.SET_COOKIE, header(token))
                .build();
    }

    private static String bearerToken() {
        if (SecurityContextHolder.getContext().getAuthentication()
                instanceof AbstractOAuth2TokenAuthenticationToken<?> signedIn) {
            return signedIn.getToken().getTokenValue();
        }
        throw new ApiException(ErrorType.UNAUTHENTICATED, "Send the token for the cookie as a bearer token.");
    }

    /** The cookie lasts as long as its token. */
    private String header(@Nullable String token) {
        Duration life = Duration.ZERO;
        if (token != null) {
            if (token.length() + settings.name().length() > LONGEST) {
                throw new ApiException(
                        ErrorType.BAD_REQUEST,
                        "The token is too long for a cookie, which holds " + LONGEST + " characters.");
            }
            try {
                life = Duration.between(
                        Instant.now(),
                        Objects.requireNonNull(tokens.decodeBearer(token).getExpiresAt()));
            } catch (BadJwtException refused) {
                throw new ApiException(
                        ErrorType.UNAUTHENTICATED, "The token for the cookie is not valid: " + refused.getMessage());
            }
        }
        return ResponseCookie.from(settings.name(), Objects.requireNonNullElse(token, ""))
                .httpOnly(true)
                .secure(settings.secure())
                .sameSite(org.springframework.util.StringUtils.capitalize(
                        settings.sameSite().name().toLowerCase(Locale.ROOT)))
                .path(path)
                .maxAge(life)
                .build()
                .toString();
    }
}
