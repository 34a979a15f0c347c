package dev.baton.testing;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import tools.jackson.databind.json.JsonMapper;

/** Each way to send an operation. */
public enum Transport {
    POST,
    GET,
    MULTIPART,
    EVENT_STREAM,
    SOCKET;

    /** The answer's text, with single quotes; over HTTP, after its status and any {@code Retry-After}. */
    public String send(App app, String user, String query, Object... variables) {
        if (this == SOCKET) {
            try (Socket socket = Socket.of(app, user)) {
                return socket.start(query, variables).message();
            }
        }
        String[] headers = {
            "Authorization",
            "Bearer " + app.token("{'sub': '" + user + "'}"),
            "Accept",
            this == MULTIPART
                    ? "multipart/mixed, application/json"
                    : this == EVENT_STREAM ? "text/event-stream" : "application/json"
        };
        String body = App.body(this == MULTIPART ? deferred(query) : query, variables);
        Answer answer = this == GET
                ? app.get(
                        "/graphql?query=" + encoded(query) + "&variables="
                                + encoded(JsonMapper.shared()
                                        .readTree(body)
                                        .get("variables")
                                        .toString()),
                        headers)
                : app.post("/graphql", body, headers);
        return answer.status()
                + answer.http()
                        .headers()
                        .firstValue("Retry-After")
                        .map(seconds -> " after " + seconds)
                        .orElse("") + " " + answer.http().body().replace('"', '\'');
    }

    private static String deferred(String query) {
        return query.replaceFirst("\\{", "{ ... @defer { later: __typename }");
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
