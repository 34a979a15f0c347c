package dev.baton.internal.security.token;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.security.oauth2.jwt.Jwt;

class SignatureCacheTest {
    private final AtomicInteger verified = new AtomicInteger();
    private final SignatureCache tokens = new SignatureCache(
            text -> {
                verified.incrementAndGet();
                return Jwt.withTokenValue(text)
                        .header("alg", "RS256")
                        .expiresAt(Instant.now().plusSeconds(600))
                        .build();
            },
            true);

    private int verificationsOnASecondPass(int count) {
        List<String> texts =
                IntStream.range(0, count).mapToObj(n -> n + "x".repeat(8192)).toList();
        texts.forEach(tokens::decode);
        verified.set(0);
        texts.forEach(tokens::decode);
        return verified.get();
    }

    @Test
    void tokensAreRememberedUpToFourMillionCharacters() {
        assertThat(verificationsOnASecondPass(400)).isZero();
        assertThat(verificationsOnASecondPass(2000)).isGreaterThanOrEqualTo(2000 - 512);
    }
}
