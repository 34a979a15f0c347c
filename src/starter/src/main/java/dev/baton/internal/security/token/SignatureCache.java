package dev.baton.internal.security.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/**
 * Remembers for a minute that a token's signature was good, which is how long a withdrawn key still counts. Whatever can
 * change from one request to the next must be checked outside it.
 */
public final class SignatureCache implements JwtDecoder {
    private static final long MOST_CHARACTERS = 4 << 20;

    private final JwtDecoder decoder;
    private final Cache<String, Jwt> verified;

    /** Unless it is to {@code remember}, it keeps nothing. */
    public SignatureCache(JwtDecoder decoder, boolean remember) {
        this.decoder = decoder;
        this.verified = Caffeine.newBuilder()
                .maximumWeight(remember ? MOST_CHARACTERS : 0)
                .<String, Jwt>weigher((text, token) -> text.length())
                .expireAfterWrite(Duration.ofMinutes(1))
                .executor(Runnable::run)
                .build();
    }

    @Override
    public Jwt decode(String token) {
        Jwt known = verified.getIfPresent(token);
        if (known == null) {
            known = decoder.decode(token);
            verified.put(token, known);
        }
        return known;
    }
}
