package dev.baton.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;

class DevIssuerTest {
    private final App app = App.demo(Database.EMBEDDED);

    @Test
    void anExpiredTokenIsRefused() {
        assertThat(app.send(app.token("{'sub': 'ada', 'expiresIn': -1}"), "{ __typename }")
                        .status())
                .isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "null", "", "{\"sub\": \"a\", \"scopes\": \"x\"}", "{\"sub\": \"a\", \"roles\": 3}"})
    void saysWhatItExpects(String body) {
        Answer answer = app.post("/dev/token", body);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.http().body()).contains("Expected JSON {sub, name?");
    }

    @Test
    void theTokenComesFirstInItsAnswer() {
        assertThat(app.post("/dev/token", "{\"sub\": \"a\"}").http().body()).startsWith("{\"access_token\":\"ey");
    }

    @Test
    void refusesAForeignOrigin() {
        Map.of(
                        "http://localhost:5173",
                        200,
                        "https://example.com",
                        403,
                        "http://localhost.example.com",
                        403,
                        "null",
                        403)
                .forEach((origin, status) -> assertThat(app.post("/dev/token", "{\"sub\": \"a\"}", "Origin", origin)
                                .status())
                        .as(origin)
                        .isEqualTo(status));
    }

    @Test
    void refusesAForeignHost() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), app.port())) {
            String request =
                    "POST /dev/token HTTP/1.1\r\nHost: example.com\r\nConnection: close\r\nContent-Length: 11\r\n\r\n{\"sub\":\"a\"}";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void bindsToLoopback() {
        assertThat(app.bean(TomcatServletWebServerFactory.class).getAddress())
                .isEqualTo(InetAddress.getLoopbackAddress());
    }

    @Test
    void aTokenThatWasAcceptedIsRefusedOnceItExpires() {
        String token = app.token("{'sub': 'ada', 'expiresIn': 3}");
        assertThat(app.send(token, "{ __typename }").status()).isEqualTo(200);
        org.awaitility.Awaitility.await()
                .atMost(Duration.ofSeconds(20))
                .until(() -> app.send(token, "{ __typename }").status() == 401);
    }
}
