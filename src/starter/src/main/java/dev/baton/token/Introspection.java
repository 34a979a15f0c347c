package dev.baton.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.server.resource.introspection.BadOpaqueTokenException;
import org.springframework.security.oauth2.server.resource.introspection.OAuth2IntrospectionException;
import org.springframework.security.oauth2.server.resource.introspection.OpaqueTokenIntrospector;

/**
 * Asks the issuer about opaque tokens (RFC 7662). A request reuses an answer for half of the time that it is trusted,
 * which leaves a socket the other half to have it renewed.
 */
public final class Introspection implements JwtDecoder {
    private static final Logger log = LoggerFactory.getLogger(Introspection.class);
    private static final int LONGEST_TOKEN = 8192;
    private static final long MOST_CHARACTERS = 4 << 20;
    // An answer need not have an exp, but a cookie and a socket need an end.
    private static final Duration WITHOUT_EXPIRY = Duration.ofDays(1);
    private static final int LOOKS = 20;

    private final OpaqueTokenIntrospector issuer;
    private final OAuth2TokenValidator<Jwt> validator;
    private final long trust;
    private final Cache<String, OpaqueToken> answers;
    private final AtomicLong warnedAt = new AtomicLong();
    // Apart, so that an issuer that hangs cannot hold up the end of a socket.
    private final ScheduledThreadPoolExecutor clock = threads(1, "baton-token-clock");
    private final ScheduledThreadPoolExecutor askers = threads(8, "baton-introspection");

    public Introspection(OpaqueTokenIntrospector issuer, Expectations expected, Duration trust, boolean remember) {
        this.issuer = issuer;
        this.validator = expected.ofIntrospected();
        this.trust = trust.toNanos();
        this.answers = Caffeine.newBuilder()
                .maximumWeight(remember ? MOST_CHARACTERS : 0)
                .<String, OpaqueToken>weigher((text, token) ->
                        text.length() + token.getClaims().toString().length())
                .expireAfterWrite(trust.dividedBy(2))
                .executor(Runnable::run)
                .build();
    }

    @Override
    public OpaqueToken decode(String token) {
        OpaqueToken known = answers.getIfPresent(token);
        if (known == null || known.age() >= trust / 2) {
            known = ask(token);
            answers.put(token, known);
        }
        return known;
    }

    private OpaqueToken ask(String token) {
        if (token.length() > LONGEST_TOKEN) {
            throw new BadJwtException("The token is too long");
        }
        long askedAt = System.nanoTime();
        Map<String, Object> claims;
        try {
            claims = issuer.introspect(token).getAttributes();
        } catch (BadOpaqueTokenException inactive) {
            throw new BadJwtException("The token is not active", inactive);
        } catch (OAuth2IntrospectionException failure) {
            long second = Instant.now().getEpochSecond();
            if (warnedAt.getAndSet(second) != second) {
                log.warn("A token could not be introspected: {}", failure.getMessage());
            }
            throw new IssuerUnavailableException(failure);
        }
        // Issuers call a refresh token active too, and each names its kind in another claim.
        if (Stream.of("token_type", "token_use", "typ")
                .map(name -> String.valueOf(claims.get(name)).toLowerCase(Locale.ROOT))
                .anyMatch(kind -> kind.startsWith("refresh") || kind.equals("offline"))) {
            throw new BadJwtException("The token is a refresh token");
        }
        Instant expiry = claims.get("exp") instanceof Instant time
                ? time
                : claims.get("exp") instanceof Number seconds
                        ? Instant.ofEpochSecond(seconds.longValue())
                        : Instant.now().plus(WITHOUT_EXPIRY);
        OpaqueToken answer = new OpaqueToken(token, expiry, claims, this, askedAt);
        OAuth2TokenValidatorResult result = validator.validate(answer);
        if (result.hasErrors()) {
            throw new BadJwtException(
                    String.valueOf(result.getErrors().iterator().next().getDescription()));
        }
        return answer;
    }

    Future<?> watch(OpaqueToken token, Runnable end) {
        return clock.scheduleAtFixedRate(new Watch(token, end), 0, trust / LOOKS, TimeUnit.NANOSECONDS);
    }

    private static ScheduledThreadPoolExecutor threads(int count, String name) {
        ScheduledThreadPoolExecutor threads = new ScheduledThreadPoolExecutor(count, task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
        threads.setRemoveOnCancelPolicy(true);
        threads.setKeepAliveTime(1, TimeUnit.MINUTES);
        threads.allowCoreThreadTimeOut(true);
        return threads;
    }

    private final class Watch implements Runnable {
        private final Runnable end;
        private final AtomicBoolean asking = new AtomicBoolean();
        private volatile OpaqueToken latest;
        private volatile boolean withdrawn;

        Watch(OpaqueToken token, Runnable end) {
            this.latest = token;
            this.end = end;
        }

        @Override
        public void run() {
            if (over()) {
                end.run();
            } else if (latest.age() >= trust / 2 && asking.compareAndSet(false, true)) {
                askers.execute(this::renew);
            }
        }

        /** True from the last look that comes before the trust runs out. */
        private boolean over() {
            return withdrawn || latest.age() >= trust - trust / LOOKS;
        }

        private void renew() {
            try {
                if (!over()) {
                    OpaqueToken answer = decode(latest.getTokenValue());
                    withdrawn = !answer.grant().equals(latest.grant());
                    latest = answer;
                }
            } catch (BadJwtException refused) {
                withdrawn = true;
            } catch (IssuerUnavailableException outage) {
                log.debug("The next look asks again", outage);
            } finally {
                asking.set(false);
            }
        }
    }
}
