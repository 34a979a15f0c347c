package dev.baton.internal.security.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import dev.baton.testing.MockIssuer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The key set as it ages, which takes five minutes in a server. */
class PublishedKeysTest {
    private static final MockIssuer.Key OLD = MockIssuer.Key.of("ES256", "old");

    private final MockIssuer issuer = new MockIssuer(OLD);
    private final PublishedKeys keys =
            new PublishedKeys(null, issuer.url(), Duration.ofMillis(300), Duration.ofMillis(100));

    @AfterEach
    void stopIssuer() {
        issuer.close();
    }

    private List<JWK> find(String id) {
        return keys.matching(new JWKMatcher.Builder().keyID(id).build());
    }

    @Test
    void knownKeysOutliveTheirCacheWhileTheIssuerIsDown() {
        assertThat(find("old")).hasSize(1);
        issuer.down = true;
        await().pollInterval(Duration.ofMillis(10)).until(() -> {
            assertThat(find("old")).hasSize(1);
            return issuer.keyFetches.get() > 4;
        });
    }

    @Test
    void aWithdrawnKeyStopsCounting() {
        assertThat(find("old")).hasSize(1);
        issuer.published.set(0, OLD.named("new"));
        await().until(() -> find("old").isEmpty());
    }

    @Test
    void anIssuerThatWasDownAtFirstIsFoundLater() {
        issuer.down = true;
        assertThatThrownBy(() -> find("old")).isInstanceOf(IssuerUnavailableException.class);
        issuer.down = false;
        await().ignoreException(IssuerUnavailableException.class)
                .until(() -> find("old").size() == 1);
    }
}
