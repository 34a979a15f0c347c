package dev.baton.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.baton.internal.security.token.ResourceMetadata;
import dev.baton.internal.transport.stream.OpenConnections;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.MockIssuer;
import dev.baton.testing.Socket;
import example.depot.DepotApplication;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.core.OAuth2Error;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One table of tokens, sent in every way that a token can be sent. */
class EveryRouteTest {
    private static final String SERVER = "spring.security.oauth2.resourceserver.";
    private static final String ME = "{ me { id } }";
    private static final String ADA = "'sub': 'ada@example.com', 'uid': 'u1', 'aud': 'depots'";
    private static final String SIGNED_IN = App.id("Operator", "u1");
    private static final String REFUSED = "refused";
    private static final MockIssuer.Key KEY = MockIssuer.Key.of("ES256", "key");
    private static final Set<String> denied = ConcurrentHashMap.newKeySet();
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static MockIssuer issuer;
    private static App app;

    static class Denylist {
        @Bean
        OAuth2TokenValidator<Jwt> denylist() {
            return token -> denied.contains(token.getTokenValue())
                    ? OAuth2TokenValidatorResult.failure(new OAuth2Error("invalid_token", "Signed out", null))
                    : OAuth2TokenValidatorResult.success();
        }

        @Bean
        RouterFunction<ServerResponse> ownRoute() {
            return RouterFunctions.route()
                    .GET(
                            "/whoami",
                            request -> ServerResponse.ok()
                                    .body(App.id(
                                            "Operator",
                                            SecurityContextHolder.getContext()
                                                    .getAuthentication()
                                                    .getName())))
                    .build();
        }
    }

    @BeforeAll
    static void start() {
        issuer = new MockIssuer(KEY);
        List<String> settings = new ArrayList<>(Database.EMBEDDED.settings());
        settings.addAll(List.of(
                SERVER + "jwt.issuer-uri=" + issuer.url(),
                SERVER + "jwt.audiences=depots",
                SERVER + "opaquetoken.introspection-uri=" + issuer.url() + "/introspect",
                SERVER + "opaquetoken.client-id=" + MockIssuer.CLIENT_ID,
                SERVER + "opaquetoken.client-secret=" + MockIssuer.CLIENT_SECRET,
                "baton.tokens.subject-claim=uid",
                "baton.cookie.enabled=true",
                "spring.graphql.websocket.path=/subscriptions"));
        app = new App(List.of(DepotApplication.class, Denylist.class), settings);
    }

    @AfterAll
    static void stop() {
        app.close();
        issuer.close();
    }

    private static String signed(String claims) {
        return issuer.sign(KEY, "{" + claims + "}");
    }

    private static String opaque(String claims) {
        String token = UUID.randomUUID().toString();
        issuer.active.put(token, "{" + claims + "}");
        return token;
    }

    private static Socket socket(String path, String... headers) {
        return new Socket(HTTP, URI.create("ws://localhost:" + app.port() + path), headers);
    }

    private static String overHttp(Answer answer) {
        return answer.status() == 401 ? REFUSED : answer.http().body();
    }

    private static String overSocket(String path, String payload, String... headers) {
        try (Socket socket = socket(path, headers)) {
            socket.send("{'type': 'connection_init', 'payload': {" + payload + "}}");
            return socket.message().startsWith("closed 4403")
                    ? REFUSED
                    : socket.start(ME).data();
        } catch (CompletionException failed) {
            assertThat(((WebSocketHandshakeException) failed.getCause())
                            .getResponse()
                            .statusCode())
                    .isEqualTo(401);
            return REFUSED;
        }
    }

    /** The answer to {@link #ME} on each route, or {@link #REFUSED}. */
    private static Map<String, String> answers(String token) {
        String bearer = "Bearer " + token;
        String cookie = "baton_token=" + token;
        Map<String, String> answers = new TreeMap<>();
        answers.put("header", overHttp(app.send(token, ME)));
        answers.put(
                "event stream",
                overHttp(app.post("/graphql", App.body(ME), "Authorization", bearer, "Accept", "text/event-stream")));
        answers.put("cookie", overHttp(app.post("/graphql", App.body(ME), "Cookie", cookie)));
        answers.put("the team's route", overHttp(app.get("/whoami", "Authorization", bearer)));
        answers.put(
                "session route",
                app.post("/graphql/session", "", "Authorization", bearer).status() == 204 ? SIGNED_IN : REFUSED);
        answers.put(
                "signIn",
                app.send(null, "mutation($t: String) { session(token: $t) }", "t", token)
                                .errors()
                                .isEmpty()
                        ? SIGNED_IN
                        : REFUSED);
        for (String path : List.of("/graphql", "/subscriptions")) {
            answers.put(path + " handshake", overSocket(path, "", "Authorization", bearer));
            answers.put(path + " handshake cookie", overSocket(path, "", "Cookie", cookie));
            for (String place : List.of(
                    "'Authorization': 'Bearer #'",
                    "'authorization': 'DPoP #'",
                    "'authToken': '#'",
                    "'token': 'Bearer #'",
                    "'accessToken': '#'",
                    "'access_token': '#'",
                    "'headers': {'authorization': 'Bearer #'}",
                    "'connectionParams': {'token': '#'}")) {
                answers.put(path + " " + place, overSocket(path, place.replace("#", token)));
            }
        }
        return answers;
    }

    private static void assertEverywhere(String token, String expected) {
        assertThat(answers(token))
                .allSatisfy((route, answer) -> assertThat(answer).as(route).contains(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | 'typ': 'Bearer'
            true  | 'token_use': 'access', 'cnf': {}
            false | 'typ': 'ID'
            false | 'token_use': 'id'
            false | 'typ': 'Refresh'
            false | 'typ': 'Offline'
            false | 'events': {'http://schemas.openid.net/event/backchannel-logout': {}}
            false | 'cnf': {'jkt': 'thumbprint'}
            false | 'cnf': {'jkt': 7}
            false | 'cnf': {'x5t#S256': 'thumbprint'}
            false | 'cnf': {'kid': 'other'}
            false | 'exp': 1700000000
            false | 'nbf': 4100000000
            false | 'iss': 'https://other.example.com'
            """)
    void aTokenIsJudgedAlikeOnEveryRoute(boolean accepted, String claims) {
        assertEverywhere(signed(ADA + ", " + claims), accepted ? SIGNED_IN : REFUSED);
        assertEverywhere(opaque(ADA + ", " + claims), accepted ? SIGNED_IN : REFUSED);
    }

    @Test
    void aForgedOrForeignTokenIsRefusedOnEveryRoute() {
        assertEverywhere(issuer.sign(MockIssuer.Key.of("ES256", "key"), "{" + ADA + "}"), REFUSED);
        assertEverywhere(signed("'uid': 'u1', 'aud': 'other'"), REFUSED);
        assertEverywhere("unknown", REFUSED);
    }

    @Test
    void aValidatorIsAskedForEachRequestAndEndsOpenConnections() throws Exception {
        List<String> tokens = List.of(signed(ADA), opaque(ADA));
        List<Socket> listening = new ArrayList<>();
        for (String token : tokens) {
            assertEverywhere(token, SIGNED_IN);
            listening.add(Socket.with(app, token).subscribe("subscription { crateGone }"));
        }
        int subscribed = app.bean(OpenConnections.class).subscriptions();
        CompletableFuture<Answer> stream = CompletableFuture.supplyAsync(() -> app.post(
                "/graphql",
                App.body("subscription { crateGone }"),
                "Authorization",
                "Bearer " + tokens.get(0),
                "Accept",
                "text/event-stream"));
        await().until(() -> app.bean(OpenConnections.class).subscriptions() > subscribed);
        for (String token : tokens) {
            try (Socket asking = Socket.with(app, token)) {
                denied.add(token);
                assertThat(asking.start(ME).message()).startsWith("closed 4403");
            }
            assertEverywhere(token, REFUSED);
        }
        listening.forEach(socket -> assertThat(socket.message()).startsWith("closed 4403"));
        assertThat(stream.get(30, TimeUnit.SECONDS).http().body()).contains("UNAUTHENTICATED");
    }

    @Test
    void theSocketOnSpringsPathEndsWithItsHandshakesToken() {
        String token = signed(ADA + ", 'exp': " + (Instant.now().getEpochSecond() + 4));
        try (Socket socket = socket("/subscriptions", "Authorization", "Bearer " + token)) {
            socket.send("{'type': 'connection_init', 'payload': {'token': 'not a token'}}");
            assertThat(socket.message()).contains("connection_ack");
            assertThat(socket.subscribe("subscription { crateGone }").message())
                    .isEqualTo("closed 4403 The token has expired.");
        }
        assertThat(app.get("/subscriptions").status()).isEqualTo(401);
    }

    @Test
    void aBoundTokenSignsInWithAFreshProofOfItsKey() throws Exception {
        ECKey key = new ECKeyGenerator(Curve.P_256).generate();
        String claims = ADA + ", 'cnf': {'jkt': '" + key.computeThumbprint() + "'}";
        for (String token : List.of(signed(claims), opaque(claims))) {
            String header = "DPoP " + token;
            Function<String, Answer> send =
                    proof -> app.post("/graphql", App.body(ME), "Authorization", header, "DPoP", proof);
            String once = proof(key, token, "POST", "/graphql");
            assertThat(send.apply(once).value("me.id")).isEqualTo(SIGNED_IN);
            for (String bad : List.of(
                    once,
                    proof(key, token, "GET", "/graphql"),
                    proof(key, token, "POST", "/other"),
                    proof(key, "other", "POST", "/graphql"),
                    proof(new ECKeyGenerator(Curve.P_256).generate(), token, "POST", "/graphql"))) {
                assertThat(send.apply(bad)
                                .http()
                                .headers()
                                .firstValue("WWW-Authenticate")
                                .orElse(""))
                        .startsWith("DPoP error=\"invalid_dpop_proof\"");
            }
            assertThat(app.post("/graphql", App.body(ME), "Authorization", header)
                            .status())
                    .isEqualTo(401);
            assertThat(app.get("/whoami", "Authorization", header, "DPoP", proof(key, token, "GET", "/whoami"))
                            .http()
                            .body())
                    .isEqualTo(SIGNED_IN);
            assertThat(overSocket(
                            "/graphql",
                            "'Authorization': '" + header + "'",
                            "Authorization",
                            header,
                            "DPoP",
                            proof(key, token, "GET", "/graphql")))
                    .contains(SIGNED_IN);
            assertThat(app.post(
                                    "/graphql/session",
                                    "",
                                    "Authorization",
                                    header,
                                    "DPoP",
                                    proof(key, token, "POST", "/graphql/session"))
                            .problem())
                    .contains("needs a proof");
        }
    }

    private static String proof(ECKey key, String token, String method, String path) throws Exception {
        SignedJWT proof = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256)
                        .type(new JOSEObjectType("dpop+jwt"))
                        .jwk(key.toPublicJWK())
                        .build(),
                new JWTClaimsSet.Builder()
                        .jwtID(UUID.randomUUID().toString())
                        .claim("iat", Instant.now().getEpochSecond())
                        .claim("htm", method)
                        .claim("htu", "http://localhost:" + app.port() + path)
                        .claim(
                                "ath",
                                Base64URL.encode(MessageDigest.getInstance("SHA-256")
                                                .digest(token.getBytes(StandardCharsets.US_ASCII)))
                                        .toString())
                        .build());
        proof.sign(new ECDSASigner(key));
        return proof.serialize();
    }

    @Test
    void theSubjectClaimOwnsTheRowAndTheIdempotencyKeysWhateverTheLogin() {
        Function<String, Object> create = claims -> app.post(
                        "/graphql",
                        App.body("mutation { suggestLabel(text: \"a\") { id } }"),
                        "Authorization",
                        "Bearer " + signed(claims + ", 'aud': 'depots'"),
                        "Idempotency-Key",
                        "one")
                .partial("suggestLabel.id");
        Object first = create.apply("'sub': 'old', 'uid': 'u2'");
        assertThat(create.apply("'sub': 'new', 'uid': 'u2'")).isEqualTo(first);
        assertThat(List.of(
                        first,
                        create.apply("'sub': 'old', 'uid': 3"),
                        create.apply("'sub': 'u2'"),
                        create.apply("'sub': 'job'")))
                .doesNotHaveDuplicates();
        assertThat(app.send(signed("'sub': 'u2', 'aud': 'depots'"), "{ me { id } }")
                        .value("me"))
                .isNull();
        assertThat(app.send(signed("'uid': 3, 'aud': 'depots'"), ME).value("me.id"))
                .isEqualTo(App.id("Operator", "3"));
    }

    @Test
    void theMetadataThatA401PointsToNamesTheIssuerAndNoCertificates() {
        String base = "http://localhost:" + app.port();
        assertThat(app.send("unknown", ME)
                        .http()
                        .headers()
                        .firstValue("WWW-Authenticate")
                        .orElse(""))
                .contains("resource_metadata=\"" + base + ResourceMetadata.PATH + "/graphql\"");
        for (String resource : List.of("", "/graphql")) {
            JsonNode metadata = JsonMapper.shared()
                    .readTree(app.get(ResourceMetadata.PATH + resource).http().body());
            assertThat(metadata.get("resource").asString()).isEqualTo(base + resource);
            assertThat(metadata.at("/authorization_servers/0").asString()).isEqualTo(issuer.url());
            assertThat(metadata.get("tls_client_certificate_bound_access_tokens")
                            .asBoolean())
                    .isFalse();
            assertThat(metadata.get("dpop_signing_alg_values_supported").toString())
                    .contains("ES256");
        }
    }
}
