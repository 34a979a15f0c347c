package dev.baton.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A graphql-transport-ws client. Answers are JSON with single quotes. */
public final class Socket implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final WebSocket socket;
    private int subscriptions;

    public Socket(App app, String... headers) {
        this(HTTP, URI.create("ws://localhost:" + app.port() + "/graphql"), headers);
    }

    public Socket(HttpClient client, URI address, String... headers) {
        WebSocket.Builder builder = client.newWebSocketBuilder().subprotocols("graphql-transport-ws");
        for (int i = 0; i < headers.length; i += 2) {
            builder.header(headers[i], headers[i + 1]);
        }
        socket = builder.buildAsync(address, new WebSocket.Listener() {
                    private final StringBuilder text = new StringBuilder();

                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence piece, boolean last) {
                        text.append(piece);
                        if (last && !text.toString().equals("{\"type\":\"ping\"}")) {
                            messages.add(text.toString());
                        }
                        text.setLength(last ? 0 : text.length());
                        from.request(1);
                        return null;
                    }

                    @Override
                    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
                        messages.add("closed " + code + " " + reason);
                        return null;
                    }
                })
                .join();
    }

    /** A socket of the user with this {@code sub}; with null, of nobody. */
    public static Socket of(App app, String user) {
        return with(app, user == null ? null : app.token("{'sub': '" + user + "'}"));
    }

    public static Socket with(App app, String token) {
        Socket socket = new Socket(app);
        socket.send("{'type': 'connection_init'"
                + (token == null ? "" : ", 'payload': {'Authorization': 'Bearer " + token + "'}") + "}");
        assertThat(socket.message()).isEqualTo("{'type':'connection_ack'}");
        return socket;
    }

    public void send(String json) {
        socket.sendText(json.replace('\'', '"'), true).join();
    }

    /** Starts an operation. The first has the id 1. */
    public Socket start(String query, Object... variables) {
        subscriptions++;
        socket.sendText(
                        "{\"type\": \"subscribe\", \"id\": \"" + subscriptions + "\", \"payload\": "
                                + App.body(query, variables) + "}",
                        true)
                .join();
        return this;
    }

    /** Starts a subscription, and waits until it is live. */
    public Socket subscribe(String query, Object... variables) {
        return start(query, variables).settled();
    }

    /** Waits until all that was sent has been handled, during which nothing may arrive. */
    public Socket settled() {
        send("{'type': 'ping'}");
        assertThat(message()).isEqualTo("{'type':'pong'}");
        return this;
    }

    public String message() {
        try {
            return Objects.requireNonNull(messages.poll(30, TimeUnit.SECONDS), "Nothing arrived")
                    .replace('"', '\'');
        } catch (InterruptedException stopped) {
            throw new IllegalStateException(stopped);
        }
    }

    /** The data of the next message, which must be a result with no errors. */
    public String data() {
        String message = message();
        assertThat(message).contains("'type':'next','payload':{'data':").doesNotContain("'errors'");
        return message.substring(message.indexOf("'data':") + 7, message.length() - 2);
    }

    @Override
    public void close() {
        socket.abort();
    }
}
