package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.workspaces.WorkspacesApplication;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to name an issuer, against one that this test runs on loopback. */
class TokensTest {
    private static final String JWT = "spring.security.oauth2.resourceserver.jwt.";
    private static final String QUERY = "{ workspaces { totalCount } }";

    private static RSAKey key;
    private static HttpServer server;
    private static String issuer;

    @BeforeAll
    static void startIssuer() throws Exception {
        key = new RSAKeyGenerator(2048).keyID("k").generate();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer = "http://localhost:" + server.getAddress().getPort();
        server.createContext("/", exchange -> {
            String json = exchange.getRequestURI().getPath().equals("/keys")
                    ? new JWKSet(key).toString()
                    : "{\"issuer\": \"%1$s\", \"jwks_uri\": \"%1$s/keys\"}".formatted(issuer);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(json.getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterAll
    static void stopIssuer() {
        server.stop(0);
    }

    private static JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer(issuer)
                .audience(List.of("other", "api"))
                .subject("ada")
                .claim("scp", List.of("workspaces:read"))
                .expirationTime(Date.from(Instant.now().plusSeconds(600)));
    }

    private static String sign(JWTClaimsSet.Builder claims, RSAKey with, String type) throws Exception {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .keyID("k")
                        .type(new JOSEObjectType(type))
                        .build(),
                claims.build());
        token.sign(new RSASSASigner(with));
        return token.serialize();
    }

    @ParameterizedTest
    @ValueSource(strings = {"issuer-uri", "jwk-set-uri", "public-key-location"})
    void checksSignatureIssuerAudienceAndExpiry(String way, @TempDir Path folder) throws Exception {
        Path pem = Files.writeString(
                folder.resolve("key.pem"),
                "-----BEGIN PUBLIC KEY-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(key.toPublicKey().getEncoded()) + "\n-----END PUBLIC KEY-----\n");
        String source = way.equals("jwk-set-uri")
                ? JWT + way + "=" + issuer + "/keys"
                : way.equals("issuer-uri") ? "unused=" : JWT + way + "=" + pem.toUri();
        try (App app = App.start(
                WorkspacesApplication.class,
                Database.EMBEDDED,
                source,
                JWT + "issuer-uri=" + issuer,
                JWT + "audiences=api")) {
            assertThat(app.send(sign(claims(), key, "JWT"), QUERY).value("workspaces.totalCount"))
                    .isEqualTo(1);
            assertThat(app.send(sign(claims(), key, "at+jwt"), QUERY).value("workspaces.totalCount"))
                    .isEqualTo(1);
            Map<String, String> bad = Map.of(
                    "signature", sign(claims(), new RSAKeyGenerator(2048).generate(), "JWT"),
                    "issuer", sign(claims().issuer("http://localhost:1"), key, "JWT"),
                    "audience", sign(claims().audience("other"), key, "JWT"),
                    "expired",
                            sign(claims().expirationTime(Date.from(Instant.now().minusSeconds(2))), key, "JWT"),
                    "endless", sign(claims().expirationTime(null), key, "JWT"),
                    "unsigned", new PlainJWT(claims().build()).serialize(),
                    "garbage", "abc");
            bad.forEach((why, token) -> {
                Answer answer = app.send(token, "{ announcements { totalCount } }");
                assertThat(answer.status()).as(why).isEqualTo(401);
                assertThat(answer.http()
                                .headers()
                                .firstValue("WWW-Authenticate")
                                .orElse(""))
                        .as(why)
                        .contains("invalid_token");
            });
            assertThat(app.post("/dev/token", "{\"sub\": \"ada\"}").status()).isEqualTo(404);
        }
    }
}
