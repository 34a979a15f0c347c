package dev.baton.internal.security.token;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.AsymmetricJWK;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import dev.baton.internal.error.SetupException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The keys that may have signed a token. An HMAC is only ever checked against the shared secret. */
public final class SigningKeySelector implements JWSKeySelector<SecurityContext> {
    private static final Map<String, JWSAlgorithm.Family> FAMILIES =
            Map.of("RSA", JWSAlgorithm.Family.RSA, "EC", JWSAlgorithm.Family.EC, "EdDSA", JWSAlgorithm.Family.ED);
    private static final int SHORTEST_SECRET = 32;

    private final List<String> algorithms;
    private final @Nullable SecretKey secret;
    private final @Nullable PublicKey fixed;
    private final @Nullable PublishedKeys published;

    /**
     * The issuer is asked for its keys only when no other source is given.
     *
     * @param algorithms those that count; empty for any that suits a key
     */
    public SigningKeySelector(
            @Nullable String issuer,
            @Nullable String keySet,
            @Nullable String pem,
            @Nullable String secret,
            List<String> algorithms) {
        algorithms.forEach(SigningKeySelector::checkAlgorithm);
        this.algorithms = List.copyOf(algorithms);
        this.secret = secret == null ? null : secret(secret);
        this.fixed = pem == null ? null : publicKey(pem);
        this.published = keySet != null || (pem == null && secret == null)
                ? new PublishedKeys(keySet, issuer, Duration.ofMinutes(5), Duration.ofSeconds(10))
                : null;
    }

    @Override
    public List<? extends Key> selectJWSKeys(JWSHeader header, SecurityContext context) throws KeySourceException {
        JWSAlgorithm algorithm = header.getAlgorithm();
        if (!algorithms.isEmpty() && !algorithms.contains(algorithm.getName())) {
            return List.of();
        }
        if (JWSAlgorithm.Family.HMAC_SHA.contains(algorithm)) {
            return secret == null ? List.of() : List.of(secret);
        }
        List<Key> keys = new ArrayList<>();
        if (fixed != null
                && FAMILIES.getOrDefault(fixed.getAlgorithm(), JWSAlgorithm.Family.ED)
                        .contains(algorithm)) {
            keys.add(fixed);
        }
        JWKMatcher matcher = JWKMatcher.forJWSHeader(header);
        if (published != null && matcher != null) {
            for (JWK key : published.matching(matcher)) {
                try {
                    keys.add(
                            key instanceof OctetKeyPair pair
                                    ? EdDsa.publicKey(pair)
                                    : ((AsymmetricJWK) key).toPublicKey());
                } catch (JOSEException malformed) {
                    throw new KeySourceException("The issuer's key is malformed", malformed);
                }
            }
        }
        return keys;
    }

    private static void checkAlgorithm(String name) {
        JWSAlgorithm algorithm = JWSAlgorithm.parse(name);
        if (!JWSAlgorithm.Family.SIGNATURE.contains(algorithm) && !JWSAlgorithm.Family.HMAC_SHA.contains(algorithm)) {
            throw new SetupException(
                    "jws-algorithms holds " + name + ", which is no signing algorithm.",
                    "Write names as tokens have them, such as RS256, ES256, EdDSA or HS256.");
        }
    }

    private static SecretKey secret(String text) {
        String fix = "Set it to the issuer's key: text, or \"base64:\" and its bytes.";
        byte[] bytes;
        try {
            bytes = text.startsWith("base64:")
                    ? Base64.getDecoder()
                            .decode(text.substring(7).strip().replace('-', '+').replace('_', '/'))
                    : text.getBytes(StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw new SetupException("baton.tokens.hmac-secret starts with base64:, but the rest is not base64.", fix);
        }
        if (bytes.length < SHORTEST_SECRET) {
            throw new SetupException(
                    "baton.tokens.hmac-secret has " + bytes.length + " bytes, and needs " + SHORTEST_SECRET + ".", fix);
        }
        return new SecretKeySpec(bytes, "HMAC");
    }

    private static PublicKey publicKey(String pem) {
        String reason = "";
        for (String kind : FAMILIES.keySet()) {
            try {
                byte[] der = Base64.getMimeDecoder().decode(pem.replaceAll("-----(BEGIN|END) PUBLIC KEY-----", ""));
                return KeyFactory.getInstance(kind).generatePublic(new X509EncodedKeySpec(der));
            } catch (GeneralSecurityException | IllegalArgumentException otherKind) {
                reason = pem.contains("PRIVATE KEY") ? " It is a private key." : "";
            }
        }
        throw new SetupException(
                "public-key-location holds no RSA, EC or EdDSA public key." + reason,
                "Point it at a PEM file that starts with -----BEGIN PUBLIC KEY-----.");
    }
}
