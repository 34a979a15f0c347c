package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import java.util.List;
import org.junit.jupiter.api.Test;

class CookieTest {
    private static final String ME = App.body("{ me { id } }");
    private static final String SESSION =
            "mutation($token: String, $fail: Boolean) { session(token: $token, fail: $fail) }";

    private final App app = App.empty(
            DepotApplication.class,
            Database.EMBEDDED,
            "baton.cookie.enabled=true",
            "spring.graphql.cors.allowed-origins=http://app.test",
            "spring.graphql.cors.allow-credentials=true");
    private final String token = app.token("{'sub': 'ann'}");
    private final String cookie = "baton_token=" + token;

    private static List<String> set(Answer answer) {
        return answer.http().headers().allValues("Set-Cookie");
    }

    @Test
    void aMutationChangesTheCookieOnlyIfItCommitsAndOnlyToAValidToken() {
        assertThat(set(app.as(null, SESSION, "token", token)))
                .singleElement()
                .asString()
                .startsWith(cookie + "; Path=/graphql; Max-Age=4")
                .endsWith("; Secure; HttpOnly; SameSite=Lax");
        assertThat(set(app.as(null, SESSION)))
                .singleElement()
                .asString()
                .startsWith("baton_token=; Path=/graphql; Max-Age=0");
        assertThat(set(app.as(null, SESSION, "token", token, "fail", true))).isEmpty();
        Answer forged = app.as(null, SESSION, "token", "x; Domain=elsewhere");
        assertThat(set(forged)).isEmpty();
        assertThat(forged.problem()).startsWith("UNAUTHENTICATED at session: The token for the cookie is not valid");
    }

    @Test
    void theCookieCountsOnlyFromATrustedOrigin() {
        for (String origin : List.of("http://app.test", "http://localhost:" + app.port())) {
            assertThat(app.post("/graphql", ME, "Cookie", cookie, "Origin", origin)
                            .value("me.id"))
                    .isEqualTo(App.id("Operator", "ann"));
        }
        assertThat(app.post("/graphql", ME, "Cookie", cookie, "Origin", "http://other.test")
                        .status())
                .isEqualTo(403);
        assertThat(app.get("/graphql?query=%7Bme%7Bid%7D%7D", "Cookie", cookie).status())
                .isEqualTo(403);
    }

    @Test
    void aBadCookieIsRefusedAndCleared() {
        Answer answer = app.post("/graphql", ME, "Cookie", cookie + "x", "Origin", "http://app.test");
        assertThat(answer.status()).isEqualTo(401);
        assertThat(answer.http().headers().firstValue("Access-Control-Allow-Origin"))
                .contains("http://app.test");
        assertThat(set(answer)).singleElement().asString().contains("Max-Age=0");
    }

    @Test
    void byDefaultThereIsNoCookie() {
        App plain = App.empty(DepotApplication.class, Database.EMBEDDED);
        String own = plain.token("{'sub': 'ann'}");
        assertThat(plain.post("/graphql", ME, "Cookie", "baton_token=" + own).problem())
                .startsWith("UNAUTHENTICATED");
        assertThat(plain.as(null, SESSION, "token", own).problem()).contains("baton.cookie.enabled");
        assertThat(plain.post("/graphql/session", "", "Authorization", "Bearer " + own)
                        .status())
                .isEqualTo(404);
    }
}
