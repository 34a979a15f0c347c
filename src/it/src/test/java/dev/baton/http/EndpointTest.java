package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Socket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointTest {
    private final App app = App.demo(Database.EMBEDDED);

    private Answer get(String query) {
        return app.get(
                "/graphql?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8),
                "Authorization",
                "Bearer " + app.token("{'sub': 'ada'}"));
    }

    @Test
    void aQueryMayComeByGetAndAMutationMayNot() {
        assertThat(get("{ viewer { name } }").value("viewer.name")).isEqualTo("Ada");
        Object before = app.snapshot();
        Answer refused = get("mutation { createWorkspace(input: {name: \"by link\"}) { clientMutationId } }");
        assertThat(refused.status()).isEqualTo(405);
        assertThat(refused.http().headers().firstValue("Allow")).contains("POST");
        assertThat(app.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"query": 1}                      | Parameter 'query': expected text, but got 1.
            {"query": "{a}", "variables": []} | Parameter 'variables': expected a JSON object, but got an array.
            []                                | Expected a JSON object with a query, but got an array.
            {}                                | Expected a query, doc_id or documentId, but got none.
            {"query":                         | The request is not valid JSON
            """)
    void aMalformedRequestIsToldItsFault(String body, String message) {
        Answer answer = app.post("/graphql", body);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.problem()).startsWith("BAD_REQUEST at : " + message);
    }

    @Test
    void aSubscriptionWithNoStreamIsToldWhatItNeeds() {
        assertThat(app.as("ada", "subscription { postDeleted }").problem())
                .contains("needs a WebSocket, or Accept: text/event-stream");
    }

    @Test
    void aStreamAndASocketEndWhenTheirTokenExpires() {
        String token = app.token("{'sub': 'ada', 'expiresIn': 4, 'name': '" + UUID.randomUUID() + "'}");
        try (Socket socket = Socket.with(app, token)) {
            Answer stream = app.post(
                    "/graphql",
                    App.body("subscription { postDeleted }"),
                    "Accept",
                    "text/event-stream",
                    "Authorization",
                    "Bearer " + token);
            assertThat(stream.http().body())
                    .contains("UNAUTHENTICATED", "The token has expired.")
                    .endsWith("event: complete\ndata:\n\n");
            assertThat(socket.message()).isEqualTo("closed 4403 The token has expired.");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'connection_init', 'payload': {'authorization': 'Bearer x'}} | closed 4403
            {'type': 'subscribe', 'id': '1', 'payload': {'query': '{a}'}}         | closed 4401
            {'type': 'start'}                                                     | closed 4400
            {'type'                                                               | closed 4400
            """)
    void aSocketThatBreaksTheProtocolIsClosed(String message, String closed) {
        try (Socket socket = new Socket(app)) {
            socket.send(message);
            assertThat(socket.message()).startsWith(closed);
        }
    }

    @Test
    void aCallerAndAConnectionHoldOnlySoManySubscriptions() {
        App strict =
                App.demo(Database.EMBEDDED, "baton.subscriptions.per-connection=2", "baton.subscriptions.per-caller=3");
        String query = "subscription { postDeleted }";
        try (Socket first = Socket.of(strict, "ada").subscribe(query).subscribe(query);
                Socket second = Socket.of(strict, "ada").subscribe(query);
                Socket ben = Socket.of(strict, "ben")) {
            assertThat(first.start(query).message()).contains("at most 2 subscriptions for one connection");
            assertThat(second.start(query).message()).contains("at most 3 subscriptions for one caller");
            ben.subscribe(query);
            first.send("{'type': 'complete', 'id': '1'}");
            first.settled();
            second.subscribe(query);
        }
    }
}
