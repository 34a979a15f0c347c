package dev.baton.testing;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.Base64URL;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** An issuer on loopback, with discovery, a key set and introspection. Claims are JSON with single quotes. */
public final class MockIssuer implements AutoCloseable {
    public static final String CLIENT_ID = "api";
    public static final String CLIENT_SECRET = "s3cret+/";

    public final List<Key> published = new CopyOnWriteArrayList<>();
    public final Map<String, String> active = new ConcurrentHashMap<>();
    public final AtomicInteger keyFetches = new AtomicInteger();
    public final AtomicInteger introspections = new AtomicInteger();
    public volatile boolean down;

    private final HttpServer server;

    /** A key pair of RS256, ES256 or EdDSA. */
    public record Key(String algorithm, String id, KeyPair pair) {
        public static Key of(String algorithm, String id) {
            try {
                KeyPairGenerator generator =
                        KeyPairGenerator.getInstance(Map.of("RS256", "RSA", "ES256", "EC", "EdDSA", "Ed25519")
                                .get(algorithm));
                generator.initialize(
                        Map.of("RS256", 2048, "ES256", 256, "EdDSA", 255).get(algorithm));
                return new Key(algorithm, id, generator.generateKeyPair());
            } catch (GeneralSecurityException failure) {
                throw new IllegalStateException(failure);
            }
        }

        public Key named(String other) {
            return new Key(algorithm, other, pair);
        }

        public String pem() {
            return "-----BEGIN PUBLIC KEY-----\n"
                    + Base64.getMimeEncoder().encodeToString(pair.getPublic().getEncoded())
                    + "\n-----END PUBLIC KEY-----\n";
        }

        JWK jwk() {
            byte[] der = pair.getPublic().getEncoded();
            return switch (algorithm) {
                case "RS256" ->
                    new RSAKey.Builder((RSAPublicKey) pair.getPublic())
                            .keyID(id)
                            .build();
                case "ES256" ->
                    new ECKey.Builder(Curve.P_256, (ECPublicKey) pair.getPublic())
                            .keyID(id)
                            .build();
                default ->
                    new OctetKeyPair.Builder(
                                    Curve.Ed25519,
                                    Base64URL.encode(Arrays.copyOfRange(der, der.length - 32, der.length)))
                            .keyID(id)
                            .build();
            };
        }
    }

    public MockIssuer(Key... keys) {
        published.addAll(List.of(keys));
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://localhost:" + server.getAddress().getPort();
    }

    /** Adds {@code iss} and {@code exp} unless the claims have them. */
    public String sign(Key key, String claims) {
        JWSHeader header = new JWSHeader.Builder(JWSAlgorithm.parse(key.algorithm()))
                .keyID(key.id())
                .build();
        try {
            if (key.algorithm().equals("EdDSA")) {
                String content = header.toBase64URL() + "." + payload(claims).toBase64URL();
                Signature signature = Signature.getInstance("Ed25519");
                signature.initSign(key.pair().getPrivate());
                signature.update(content.getBytes(StandardCharsets.US_ASCII));
                return content + "." + Base64URL.encode(signature.sign());
            }
            return sign(
                    header,
                    claims,
                    key.algorithm().equals("RS256")
                            ? new RSASSASigner(key.pair().getPrivate())
                            : new ECDSASigner((ECPrivateKey) key.pair().getPrivate()));
        } catch (GeneralSecurityException | JOSEException failure) {
            throw new IllegalStateException(failure);
        }
    }

    public String sign(byte[] secret, String claims) throws JOSEException {
        return sign(new JWSHeader(JWSAlgorithm.HS256), claims, new MACSigner(secret));
    }

    private String sign(JWSHeader header, String claims, JWSSigner signer) throws JOSEException {
        JWSObject token = new JWSObject(header, payload(claims));
        token.sign(signer);
        return token.serialize();
    }

    private Payload payload(String claims) {
        Map<String, Object> all =
                new HashMap<>(Map.of("iss", url(), "exp", Instant.now().getEpochSecond() + 600));
        all.putAll(
                JsonMapper.shared().readValue(claims.replace('\'', '"'), new TypeReference<Map<String, Object>>() {}));
        return new Payload(all);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        String json = null;
        if (path.equals("/keys")) {
            keyFetches.incrementAndGet();
            json = new JWKSet(new ArrayList<>(published.stream().map(Key::jwk).toList())).toString();
        } else if (path.endsWith("/.well-known/openid-configuration")) {
            String issuer = url() + path.substring(0, path.indexOf("/.well-known"));
            json = "{'issuer': '%s', 'jwks_uri': '%s/keys'}"
                    .formatted(issuer.endsWith("/slash") ? issuer + "/" : issuer, url());
        } else if (path.endsWith("/introspect") && isOurClient(exchange)) {
            introspections.incrementAndGet();
            String form = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            String claims = active.get(URLDecoder.decode(form.replaceFirst("^token=", ""), StandardCharsets.UTF_8));
            json = claims == null ? "{'active': false}" : "{'active': true, " + claims.substring(1);
        }
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(down ? 503 : json == null ? 404 : 200, 0);
        exchange.getResponseBody()
                .write((down || json == null ? "{}" : json.replace('\'', '"')).getBytes(StandardCharsets.UTF_8));
        exchange.close();
    }

    private static boolean isOurClient(HttpExchange exchange) {
        String basic = exchange.getRequestHeaders().getFirst("Authorization").substring("Basic ".length());
        return URLDecoder.decode(
                        new String(Base64.getDecoder().decode(basic), StandardCharsets.UTF_8), StandardCharsets.UTF_8)
                .equals(CLIENT_ID + ":" + CLIENT_SECRET);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
