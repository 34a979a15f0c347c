package dev.baton.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.http.Spool;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A server with one running place and four threads, none of which a slow client may hold. */
class SlowClientsTest {
    private static final String LARGE = "{ depots(first: 40) { nodes { region } } }";
    private static App app;
    private final List<Socket> sockets = new ArrayList<>();

    @BeforeAll
    static void start() {
        app = App.start(
                DepotApplication.class,
                Database.EMBEDDED,
                "baton.overload.running=1",
                "baton.overload.waiting=20",
                "baton.overload.patience=1m",
                "baton.slow-clients.grace=4s",
                "baton.slow-clients.connections=10",
                "server.tomcat.threads.max=4",
                "server.tomcat.threads.min-spare=1");
        app.insert(
                "depots",
                IntStream.range(0, 40)
                        .mapToObj(i -> "{_id: " + i + ", public: true, region: '" + "x".repeat(50_000) + "'}")
                        .toArray(String[]::new));
    }

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private Socket send(String text) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(8192);
        socket.setSoTimeout(30_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), app.port()));
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private static String head(String accept, int length) {
        return "POST /graphql HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/json\r\nAccept: "
                + accept + "\r\nAuthorization: Bearer " + app.token("{'sub': 'ada'}") + "\r\nContent-Length: " + length
                + "\r\n\r\n";
    }

    private static double cutOff() {
        return app.bean(MeterRegistry.class).find("baton.refusals").tag("reason", "too_slow").counters().stream()
                .mapToDouble(Counter::count)
                .sum();
    }

    /** All that arrives before the connection ends, in whichever way. */
    private static String rest(Socket socket) throws IOException {
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        try {
            socket.getInputStream().transferTo(read);
        } catch (SocketException reset) {
            read.write('!');
        }
        return read.toString(StandardCharsets.UTF_8);
    }

    private static void assertOthersAreServed() {
        assertThat(app.as("ben", "{ depots(first: 100) { nodes { id } } }").list("depots.nodes"))
                .hasSize(40);
    }

    @Test
    void stalledSendersHoldNoPlaceOrThreadAndAreCutOff() throws IOException {
        assertOthersAreServed();
        double before = cutOff();
        for (String request : List.of(
                "POST /graphql HTTP/1.1\r\nHost: localhost\r\nContent-Ty",
                "POST /graphql|application/json|Content-Length: 900000|{",
                "POST /graphql|application/json|Transfer-Encoding: chunked|1\r\n{\r\n",
                "POST /graphql|multipart/form-data; boundary=b|Content-Length: 1000|-",
                "POST /graphql|application/x-www-form-urlencoded|Content-Length: 1000|a",
                "PUT /graphql|application/x-www-form-urlencoded|Content-Length: 1000|a",
                "GET /actuator/health|application/json|Content-Length: 1000|{",
                "POST /needs-a-token|application/json|Content-Length: 1000|{")) {
            String[] parts = request.split("\\|", -1);
            send(
                    parts.length == 1
                            ? request
                            : "%s HTTP/1.1\r\nHost: localhost\r\nContent-Type: %s\r\n%s\r\n\r\n%s"
                                    .formatted((Object[]) parts));
        }
        assertOthersAreServed();
        assertThat(cutOff()).as("served while all are still stalled").isEqualTo(before);
        for (Socket socket : sockets) {
            assertThat(rest(socket)).doesNotContain("\"data\"");
        }
        assertThat(cutOff()).isGreaterThanOrEqualTo(before + sockets.size());
    }

    @Test
    void stalledReadersHoldNoPlaceOrMemoryAndAreCutOff() throws IOException {
        String deferred = App.body("{ __typename ... @defer " + LARGE + " }");
        String plain = App.body(LARGE);
        for (int i = 0; i < 3; i++) {
            send(head("application/json", plain.length()) + plain);
            send(head("multipart/mixed", deferred.length()) + deferred);
        }
        double before = cutOff();
        for (Socket socket : sockets) {
            assertThat(socket.getInputStream().read()).isEqualTo('H');
        }
        assertOthersAreServed();
        Spool.Space space = app.bean(Spool.Space.class);
        await().until(() -> app.bean(Admission.class).reserved() == 0
                && app.bean(Admission.class).running() == 0);
        assertThat(space.disk().used())
                .as("answers that wait for their readers")
                .isPositive();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> space.disk().used() + space.memory().used() == 0);
        assertThat(cutOff()).isGreaterThanOrEqualTo(before + sockets.size());
        for (Socket socket : sockets) {
            assertThat(rest(socket)).hasSizeLessThan(1_000_000);
        }
    }

    @Test
    void aSlowButSteadySenderOutlastsTheGraceAndMoreStalledOnesThanAreAllowed() throws Exception {
        String body = App.body("{ __typename }") + " ".repeat(30_000);
        Socket steady = send(head("application/json", body.length()));
        for (int at = 0; at < body.length(); at += 1000) {
            steady.getOutputStream()
                    .write(body.substring(at, Math.min(body.length(), at + 1000))
                            .getBytes(StandardCharsets.UTF_8));
            send(head("application/json", 1000) + "{");
            Thread.sleep(170);
        }
        assertThat(rest(steady)).startsWith("HTTP/1.1 200").endsWith("{\"data\":{\"__typename\":\"Query\"}}");
    }
}
