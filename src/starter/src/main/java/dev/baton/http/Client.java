package dev.baton.http;

import dev.baton.graphql.Mutations;
import dev.baton.limit.Admission.Turn;
import jakarta.servlet.http.HttpServletRequest;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.function.ServerRequest;

/** Who is asking and from where, as a team's interceptors see it. */
record Client(
        URI uri,
        HttpHeaders headers,
        MultiValueMap<String, HttpCookie> cookies,
        @Nullable InetSocketAddress address,
        Map<String, Object> attributes,
        Locale locale,
        @Nullable Authentication authentication) {
    static Client of(ServerRequest request) {
        MultiValueMap<String, HttpCookie> cookies = new LinkedMultiValueMap<>();
        request.cookies()
                .forEach((name, all) -> all.forEach(each -> cookies.add(name, new HttpCookie(name, each.getValue()))));
        HttpServletRequest servlet = request.servletRequest();
        return new Client(
                // A GET's query is the operation, and need not be encoded as strictly as Spring demands.
                servlet.getMethod().equals("GET") && servlet.getHeader(HttpHeaders.UPGRADE) == null
                        ? URI.create(servlet.getRequestURL().toString())
                        : request.uri(),
                request.headers().asHttpHeaders(),
                cookies,
                request.remoteAddress().orElse(null),
                request.attributes(),
                org.springframework.context.i18n.LocaleContextHolder.getLocale(),
                SecurityContextHolder.getContext().getAuthentication());
    }

    /** For a socket, which outlives its handshake. One idempotency key cannot stand for all of its mutations. */
    Client detached() {
        HttpHeaders copy = new HttpHeaders();
        copy.addAll(headers);
        copy.remove(Mutations.IDEMPOTENCY_KEY);
        copy.remove("Sec-WebSocket-Key");
        return new Client(uri, copy, cookies, address, Map.of(), locale, authentication);
    }

    /** For one of a socket's operations. */
    Client during(Turn turn) {
        return new Client(uri, headers, cookies, address, Map.of(Turn.ATTRIBUTE, turn), locale, authentication);
    }

    Client as(Authentication other) {
        return new Client(uri, headers, cookies, address, attributes, locale, other);
    }

    Map<String, Object> claims() {
        return authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> token
                ? token.getTokenAttributes()
                : Map.of();
    }

    @Nullable
    Instant expiry() {
        return authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> token
                ? token.getToken().getExpiresAt()
                : null;
    }

    boolean expired() {
        Instant expiry = expiry();
        return expiry != null && expiry.toEpochMilli() <= System.currentTimeMillis();
    }

    /** What a limit for each caller counts by: the token's subject, or else the address. */
    Object identity() {
        Map<String, Object> claims = claims();
        return claims.get("sub") == null && address != null
                ? address.getHostString()
                : Arrays.asList(String.valueOf(claims.get("iss")), claims.get("sub"));
    }
}
