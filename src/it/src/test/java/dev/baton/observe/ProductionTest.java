package dev.baton.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Folders;
import dev.baton.workspaces.WorkspacesApplication;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A server with a real issuer and a collector of traces, to which every operation is slow. */
@ExtendWith(OutputCaptureExtension.class)
class ProductionTest {
    private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
    private static final String QUERY = """
            query Feed($title: String) {
              secretAlias: posts(first: 7, filter: {title: {ne: $title}, tags: {hasAll: []}, not: {title: {eq: "secret literal"}}}) { ...Page }
              node(id: "secret id") { id }
            }
            fragment Page on PostConnection { nodes { excerpt } }
            """;

    // OTLP is protobuf, in which texts and ids lie as they are.
    @SuppressWarnings("JdkObsolete") // The collector's thread writes it.
    private static final StringBuffer exported = new StringBuffer();

    private static HttpServer collector;
    private static App app;
    private static String token;

    @BeforeAll
    static void start() throws Exception {
        collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/v1/traces", exchange -> {
            exported.append(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.ISO_8859_1));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        collector.start();
        KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        Path pem = Files.writeString(
                Folders.create("key").resolve("key.pem"),
                "-----BEGIN PUBLIC KEY-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(keys.getPublic().getEncoded()) + "\n-----END PUBLIC KEY-----\n");
        SignedJWT signed = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .subject("ada")
                        .claim("scope", "posts:read")
                        .expirationTime(Date.from(Instant.now().plusSeconds(600)))
                        .build());
        signed.sign(new RSASSASigner(keys.getPrivate()));
        token = signed.serialize();
        app = App.start(
                WorkspacesApplication.class,
                Database.EMBEDDED,
                "server.address=127.0.0.1",
                "spring.security.oauth2.resourceserver.jwt.public-key-location=" + pem.toUri(),
                "management.opentelemetry.tracing.export.otlp.endpoint=http://127.0.0.1:"
                        + collector.getAddress().getPort() + "/v1/traces",
                "management.opentelemetry.tracing.export.schedule-delay=50ms",
                "management.tracing.sampling.probability=0",
                "management.endpoints.web.base-path=/manage",
                "management.endpoint.health.probes.add-additional-paths=true",
                "baton.observability.slow-operation=1ns");
    }

    @AfterAll
    static void stop() {
        app.close();
        collector.stop(0);
    }

    private static Answer send(String header, String value) {
        return app.post(
                "/graphql",
                App.body(QUERY, "title", "secret variable"),
                "Authorization",
                "Bearer " + token,
                header,
                value);
    }

    @Test
    void anOperationItsCustomFieldsAndItsCommandsJoinTheCallersTrace() {
        send("traceparent", "00-" + TRACE + "-00f067aa0ba902b7-01");
        await().untilAsserted(() -> assertThat(exported.toString())
                .contains("query Feed", "Post.excerpt", "find posts", "bad_request", "http post"));
        String id = new String(HexFormat.of().parseHex(TRACE), StandardCharsets.ISO_8859_1);
        assertThat(exported.toString())
                .doesNotContain("secret", token)
                .containsPattern("(?s)" + Pattern.quote(id) + ".{0,30}find posts");
    }

    @Test
    void aSlowOperationIsLoggedByItsShapeAlone(CapturedOutput log) {
        send("Accept", "application/json");
        assertThat(log.getAll())
                .containsPattern("Slow query Feed: \\d+ ms, bad_request, [1-9]\\d* MongoDB commands in \\d+ ms")
                .contains(": { posts(first, filter) { nodes { excerpt } } node(id) { id } }")
                .doesNotContain("secret", token);
    }

    @Test
    void nothingIsExplained() {
        assertThat(send("Baton-Explain", "true").http().body())
                .contains("excerpt")
                .doesNotContain("commands", "denials");
    }

    @Test
    void healthStaysOpenWhereverItIsMoved() {
        assertThat(Stream.of("/manage/health", "/manage/health/liveness", "/livez", "/manage/prometheus")
                        .map(path -> app.get(path).status()))
                .containsExactly(200, 200, 200, 401);
    }
}
