package dev.baton.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.baton.internal.transport.stream.OpenConnections;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.MockIssuer;
import dev.baton.testing.Socket;
import dev.baton.workspaces.WorkspacesApplication;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A server that takes JWTs and opaque tokens, while their issuer rotates keys, revokes tokens and fails. */
class IssuerFaultsTest {
    private static final String SERVER = "spring.security.oauth2.resourceserver.";
    private static final String QUERY = "{ viewer { name } }";
    private static final String ADA = "{'sub': 'ada', 'scope': 'workspaces:read posts:read users:read'}";
    private static final MockIssuer.Key OLD = MockIssuer.Key.of("ES256", "old");

    private static MockIssuer issuer;
    private static App app;

    @BeforeAll
    static void start() {
        issuer = new MockIssuer(OLD);
        app = App.start(
                WorkspacesApplication.class,
                Database.EMBEDDED,
                SERVER + "jwt.issuer-uri=" + issuer.url(),
                SERVER + "opaquetoken.introspection-uri=" + issuer.url() + "/introspect",
                SERVER + "opaquetoken.client-id=" + MockIssuer.CLIENT_ID,
                SERVER + "opaquetoken.client-secret=" + MockIssuer.CLIENT_SECRET,
                "baton.tokens.introspection-trust=2s",
                "baton.tokens.roles-claims=realm_access.roles",
                "baton.cookie.enabled=true");
    }

    @AfterEach
    void mendIssuer() {
        issuer.down = false;
    }

    @AfterAll
    static void stop() {
        app.close();
        issuer.close();
    }

    private static String opaque(String claims) {
        String token = UUID.randomUUID().toString();
        issuer.active.put(token, claims);
        return token;
    }

    /** Each is new, so that none is answered from the cache of verified tokens. */
    private static int status(MockIssuer.Key key) {
        return app.send(issuer.sign(key, "{'sub': 'ada', 'jti': '" + UUID.randomUUID() + "'}"), "{ __typename }")
                .status();
    }

    @Test
    void keysRotateAndOutlastAnOutageWithNoFloodOfFetches() {
        MockIssuer.Key rotated = MockIssuer.Key.of("EdDSA", "new");
        long start = System.nanoTime();
        assertThat(status(OLD)).isEqualTo(200);
        issuer.published.add(rotated);
        assertThat(status(rotated)).isEqualTo(200);

        assertThat(App.race(40, i -> status(OLD.named("unknown" + i)))).containsOnly(401);
        issuer.down = true;
        assertThat(App.race(40, i -> status(OLD.named("other" + i)))).isSubsetOf(401, 503);
        assertThat(List.of(status(OLD), status(rotated))).containsOnly(200);

        long pauses = 1 + Duration.ofNanos(System.nanoTime() - start).toSeconds() / 10;
        assertThat(issuer.keyFetches.get()).isBetween(2, (int) (2 * pauses));
    }

    @Test
    void aRevokedTokenStopsWorkingInHeaderCookieSocketAndStream() throws Exception {
        String token = opaque(ADA);
        String cookie = app.post("/graphql/session", "", "Authorization", "Bearer " + token)
                .http()
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .replaceFirst(";.*", "");
        assertThat(app.post("/graphql", App.body(QUERY), "Cookie", cookie).value("viewer.name"))
                .isEqualTo("Ada");
        try (Socket socket = Socket.with(app, token)) {
            assertThat(socket.start(QUERY).data()).isEqualTo("{'viewer':{'name':'Ada'}}");
            assertThat(socket.message()).contains("complete");
            int asked = issuer.introspections.get();
            await().until(() -> issuer.introspections.get() >= asked + 3);
            socket.settled();

            CompletableFuture<Answer> stream = CompletableFuture.supplyAsync(() -> app.post(
                    "/graphql",
                    App.body("subscription { postDeleted }"),
                    "Authorization",
                    "Bearer " + token,
                    "Accept",
                    "text/event-stream"));
            await().until(() -> app.bean(OpenConnections.class).size() == 2);
            issuer.active.remove(token);
            assertThat(socket.message()).startsWith("closed 4403");
            assertThat(stream.get(30, TimeUnit.SECONDS).http().body()).contains("UNAUTHENTICATED");
        }
        assertThat(app.send(token, QUERY).status()).isEqualTo(401);
        assertThat(app.post("/graphql", App.body(QUERY), "Cookie", cookie).status())
                .isEqualTo(401);
    }

    @Test
    void aSocketEndsWhenItsGrantChanges() {
        String token = opaque(ADA);
        try (Socket socket = Socket.with(app, token)) {
            issuer.active.put(token, "{'sub': 'ada', 'scope': 'users:read'}");
            assertThat(socket.message()).startsWith("closed 4403");
        }
    }

    @Test
    void anOutageEndsSocketsAndAnswers503WithoutClearingTheCookie() {
        String token = opaque(ADA);
        try (Socket socket = Socket.with(app, token)) {
            issuer.down = true;
            assertThat(socket.message()).startsWith("closed 1013");
        }
        try (Socket socket = new Socket(app)) {
            socket.send("{'type': 'connection_init', 'payload': {'Authorization': 'Bearer " + token + "'}}");
            assertThat(socket.message()).startsWith("closed 1013");
        }
        Answer answer = app.post("/graphql", App.body(QUERY), "Cookie", "baton_token=" + token);
        assertThat(answer.status()).isEqualTo(503);
        assertThat(answer.problem()).startsWith("UNAVAILABLE").doesNotContain("localhost");
        assertThat(answer.http().headers().map()).containsKey("retry-after").doesNotContainKey("set-cookie");
        assertThat(app.send(token, QUERY).status()).isEqualTo(503);
        assertThat(app.get("/actuator/info", "Authorization", "Bearer " + token).status())
                .isEqualTo(503);
        issuer.down = false;
        assertThat(app.send(token, QUERY).value("viewer.name")).isEqualTo("Ada");
    }

    @Test
    void rulesSeeRolesWhereTheSettingsSayTheyAre() {
        String query = "{ node(id: \"" + App.id("User", "ben") + "\") { ... on User { email } } }";
        assertThat(app.send(opaque(ADA.replace("}", ", 'realm_access': {'roles': ['admin']}}")), query)
                        .value("node.email"))
                .isEqualTo("ben@example.com");
        assertThat(app.send(opaque(ADA.replace("}", ", 'roles': ['admin']}")), query)
                        .problem())
                .startsWith("PERMISSION_DENIED");
    }

    @Test
    void aTokenOfAClientNeedsNoSubject() {
        assertThat(app.send(opaque("{'client_id': 'job'}"), "{ __typename }").status())
                .isEqualTo(200);
    }
}
