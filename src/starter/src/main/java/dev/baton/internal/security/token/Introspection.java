package dev.baton.internal.security.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.baton.internal.thread.DaemonThreads;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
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
    private static final int CHECKS = 20;

    private final OpaqueTokenIntrospector issuer;
    private final OAuth2TokenValidator<Jwt> validator;
    private final long trust;
    private final Cache<String, OpaqueToken> answers;
    private final AtomicLong warnedAt = new AtomicLong();
    // Apart, so that an issuer that hangs cannot hold up the end of a socket.
    private final ScheduledThreadPoolExecutor clock = DaemonThreads.scheduler(1, "baton-token-clock");
    private final ScheduledThreadPoolExecutor renewals = DaemonThreads.scheduler(8, "baton-introspection");

    public Introspection(OpaqueTokenIntrospector issuer, ClaimValidators expected, Duration trust, boolean remember) {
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
        return validate(answer(token));
    }

    /** The issuer's answer is cached, but the validators run every time. */
    OpaqueToken validate(OpaqueToken token) {
        return ClaimValidators.require(validator, token);
    }

    private OpaqueToken answer(String token) {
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

        Instant expiry = claims.get("exp") instanceof Instant time
                ? time
                : claims.get("exp") instanceof Number seconds
                        ? Instant.ofEpochSecond(seconds.longValue())
                        : Instant.now().plus(WITHOUT_EXPIRY);
        return new OpaqueToken(token, expiry, claims, this, askedAt);
    }

    Future<?> watch(OpaqueToken token, Runnable revoked, Runnable unconfirmed) {
        return clock.scheduleAtFixedRate(
                new Watch(token, revoked, unconfirmed), 0, trust / CHECKS, TimeUnit.NANOSECONDS);
    }

    private final class Watch implements Runnable {
        private final Runnable revoked;
        private final Runnable unconfirmed;
        private final AtomicBoolean asking = new AtomicBoolean();
        private volatile OpaqueToken latest;
        private volatile boolean withdrawn;

        Watch(OpaqueToken token, Runnable revoked, Runnable unconfirmed) {
            this.latest = token;
            this.revoked = revoked;
            this.unconfirmed = unconfirmed;
        }

        @Override
        public void run() {
            if (over()) {
                (withdrawn ? revoked : unconfirmed).run();
            } else if (latest.age() >= trust / 2 && asking.compareAndSet(false, true)) {
                renewals.execute(this::renew);
            }
        }

        /** True from the last check that comes before the trust runs out. */
        private boolean over() {
            return withdrawn || latest.age() >= trust - trust / CHECKS;
        }

        private void renew() {
            try {
                if (!over()) {
                    OpaqueToken answer = answer(latest.getTokenValue());
                    withdrawn = !answer.grant().equals(latest.grant());
                    latest = answer;
                }
            } catch (BadJwtException refused) {
                withdrawn = true;
            } catch (IssuerUnavailableException outage) {
                log.debug("The next check asks again", outage);
            } finally {
                asking.set(false);
            }
        }
    }
}
