package dev.baton.internal.security.token;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSetSource;
import com.nimbusds.jose.jwk.source.JWKSetUnavailableException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An issuer's key set. It is fetched when a token first needs it, when it is old, and for an unknown key id. */
final class PublishedKeys {
    private static final Logger log = LoggerFactory.getLogger(PublishedKeys.class);

    private final @Nullable String issuer;
    private final JWKSource<SecurityContext> source;
    private final DefaultResourceRetriever http = new DefaultResourceRetriever(2000, 3000, 1 << 20);
    private volatile @Nullable String location;
    private volatile JWKSet known = new JWKSet();
    private volatile boolean down = true;

    /**
     * @param location where the keys are; null to ask {@code issuer}
     * @param life how long a fetched set is used
     * @param pause a time in which there are two fetches at most
     */
    PublishedKeys(@Nullable String location, @Nullable String issuer, Duration life, Duration pause) {
        this.location = location;
        this.issuer = issuer;
        http.setHeaders(Map.of("Accept", List.of("application/json, application/jwk-set+json")));
        source = JWKSourceBuilder.create(new Fetch())
                .cache(life.toMillis(), life.toMillis() / 50)
                .refreshAheadCache(life.toMillis() / 2, false)
                .rateLimited(pause.toMillis())
                .outageTolerantForever()
                .build();
    }

    /** Throws {@link IssuerUnavailableException} if no known key matches and the issuer cannot be asked for more. */
    List<JWK> matching(JWKMatcher matcher) {
        JWKSelector selector = new JWKSelector(matcher);
        List<JWK> keys;
        KeySourceException failure = null;
        try {
            keys = source.get(selector, null);
        } catch (KeySourceException notAsked) {
            failure = notAsked;
            keys = selector.select(known);
        }
        if (keys.isEmpty() && down) {
            throw new IssuerUnavailableException(
                    Objects.requireNonNullElseGet(failure, () -> new KeySourceException("The last fetch failed")));
        }
        return keys;
    }

    private String read(String address) throws IOException {
        return http.retrieveResource(URI.create(address).toURL()).getContent();
    }

    /** The places of OpenID Connect Discovery and of RFC 8414. */
    private String discover(String name) throws IOException {
        URI uri = URI.create(name);
        String origin = uri.getScheme() + "://" + uri.getRawAuthority();
        String path = uri.getRawPath().replaceFirst("/$", "");
        List<String> problems = new ArrayList<>();
        for (String place : new LinkedHashSet<>(List.of(
                origin + path + "/.well-known/openid-configuration",
                origin + "/.well-known/openid-configuration" + path,
                origin + "/.well-known/oauth-authorization-server" + path))) {
            try {
                Map<String, Object> metadata = JSONObjectUtils.parse(read(place));
                if (name.equals(metadata.get("issuer")) && metadata.get("jwks_uri") instanceof String keys) {
                    return keys;
                }
                problems.add(
                        place + " has issuer " + metadata.get("issuer") + " and jwks_uri " + metadata.get("jwks_uri"));
            } catch (java.net.SocketTimeoutException frozen) {
                throw frozen;
            } catch (IOException | ParseException absent) {
                problems.add(place + ": " + absent);
            }
        }
        throw new IOException(String.join("; ", problems));
    }

    private final class Fetch implements JWKSetSource<SecurityContext> {
        @Override
        public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator refresh, long now, SecurityContext context)
                throws KeySourceException {
            try {
                String address = location == null ? discover(Objects.requireNonNull(issuer)) : location;
                location = address;
                JWKSet keys = JWKSet.parse(read(address));
                known = keys;
                down = false;
                return keys;
            } catch (IOException | ParseException | IllegalArgumentException failure) {
                down = true;
                log.warn(
                        "The keys of {} could not be fetched, so the {} known ones stay in use: {}",
                        location == null ? issuer : location,
                        known.size(),
                        failure.toString());
                throw new JWKSetUnavailableException("The keys could not be fetched", failure);
            }
        }

        @Override
        public void close() {}
    }
}
