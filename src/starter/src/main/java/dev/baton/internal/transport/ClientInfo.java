package dev.baton.internal.transport;

import dev.baton.access.Caller;
import dev.baton.internal.access.Claims;
import dev.baton.internal.graphql.fetch.Mutations;
import dev.baton.internal.limit.Admission.Permit;
import jakarta.servlet.http.HttpServletRequest;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.function.ServerRequest;

/** Who is asking and from where, as a team's interceptors see it. */
public record ClientInfo(
        URI uri,
        HttpHeaders headers,
        MultiValueMap<String, HttpCookie> cookies,
        @Nullable InetSocketAddress address,
        Map<String, Object> attributes,
        Locale locale,
        @Nullable Object certificates,
        @Nullable Authentication authentication) {
    public static final String CERTIFICATES = "jakarta.servlet.request.X509Certificate";

    public static ClientInfo of(ServerRequest request) {
        MultiValueMap<String, HttpCookie> cookies = new LinkedMultiValueMap<>();
        request.cookies()
                .forEach((name, all) -> all.forEach(each -> cookies.add(name, new HttpCookie(name, each.getValue()))));
        HttpServletRequest servlet = request.servletRequest();
        return new ClientInfo(
                // A GET's query is the operation, and need not be encoded as strictly as Spring demands.
                servlet.getMethod().equals("GET") && servlet.getHeader(HttpHeaders.UPGRADE) == null
                        ? URI.create(servlet.getRequestURL().toString())
                        : request.uri(),
                request.headers().asHttpHeaders(),
                cookies,
                request.remoteAddress().orElse(null),
                request.attributes(),
                org.springframework.context.i18n.LocaleContextHolder.getLocale(),
                servlet.getAttribute(CERTIFICATES),
                SecurityContextHolder.getContext().getAuthentication());
    }

    /** For a socket, which outlives its handshake. One idempotency key cannot stand for all of its mutations. */
    public ClientInfo detached() {
        HttpHeaders copy = new HttpHeaders();
        copy.addAll(headers);
        copy.remove(Mutations.IDEMPOTENCY_KEY);
        copy.remove("Sec-WebSocket-Key");
        return new ClientInfo(uri, copy, cookies, address, Map.of(), locale, certificates, authentication);
    }

    /** For one of a socket's operations. */
    public ClientInfo during(Permit permit) {
        return new ClientInfo(
                uri, headers, cookies, address, Map.of(Permit.ATTRIBUTE, permit), locale, certificates, authentication);
    }

    public ClientInfo as(Authentication other) {
        return new ClientInfo(uri, headers, cookies, address, attributes, locale, certificates, other);
    }

    public Map<String, Object> claims() {
        return authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> token
                ? token.getTokenAttributes()
                : Map.of();
    }

    @Nullable
    public Jwt token() {
        return authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> signedIn
                        && signedIn.getToken() instanceof Jwt token
                ? token
                : null;
    }

    @Nullable
    public Instant expiry() {
        return authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> token
                ? token.getToken().getExpiresAt()
                : null;
    }

    public boolean expired() {
        Instant expiry = expiry();
        return expiry != null && expiry.toEpochMilli() <= System.currentTimeMillis();
    }

    /** What a limit for each caller counts by: the token's subject, or else the address. */
    public Object identity(Caller caller) {
        return Objects.requireNonNullElseGet(
                Claims.identity(caller), () -> List.of(address == null ? "" : address.getHostString()));
    }
}
