package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.internal.transport.PersistedQueries;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Folders;
import dev.baton.testing.Socket;
import dev.baton.workspaces.WorkspacesApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.UrlResource;
import org.springframework.graphql.server.WebGraphQlHandler;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.http.HttpHeaders;

class PersistedQueriesTest {
    private static final String COUNT = "{ announcements { totalCount } }";
    private static final String COUNTED = "{'announcements':{'totalCount':1}}";
    private static final String LOCATION =
            "baton.persisted-queries.location=" + map("\uFEFF{\"count\": \"" + COUNT + "\"}");

    private static URI map(String json) {
        try {
            return Files.writeString(Folders.create("queries").resolve("map.json"), json, StandardCharsets.UTF_16LE)
                    .toUri();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Answer post(App app, String json) {
        return app.post("/graphql", json.replace('\'', '"'));
    }

    private static String hashed(String query) throws Exception {
        byte[] hash = MessageDigest.getInstance("SHA-256").digest(query.getBytes(StandardCharsets.UTF_8));
        return "'extensions': {'persistedQuery': {'version': 1, 'sha256Hash': '"
                + HexFormat.of().formatHex(hash) + "'}}";
    }

    @Test
    void anUnknownHashIs200UnderApolloIosAcceptHeaderAndOtherRequestErrorsStay400() throws Exception {
        App app = App.demo(Database.EMBEDDED);
        String accept = "multipart/mixed;deferSpec=20220824,application/graphql-response+json,application/json";
        Answer unknown = app.post("/graphql", ("{" + hashed("{ never }") + "}").replace('\'', '"'), "Accept", accept);
        assertThat(unknown.status()).isEqualTo(200);
        assertThat(unknown.http().headers().firstValue("Content-Type")).hasValue("application/json");
        assertThat(unknown.problem()).endsWith(": PersistedQueryNotFound");
        assertThat(app.post("/graphql", App.body("{ never }"), "Accept", accept).status())
                .isEqualTo(400);
    }

    @Test
    void anAutomaticQueryIsKnownOnceItsTextHasComeWithTheRightHash() throws Exception {
        App app = App.demo(Database.EMBEDDED);
        assertThat(post(app, "{" + hashed(COUNT) + "}").problem()).endsWith(": PersistedQueryNotFound");
        assertThat(post(app, "{'query': '{ __typename }', " + hashed(COUNT) + "}")
                        .problem())
                .contains("not that of the query");
        assertThat(post(app, "{'query': '" + COUNT + "', " + hashed(COUNT) + "}")
                        .data())
                .isEqualTo(COUNTED);
        assertThat(post(app, "{" + hashed(COUNT) + "}").data()).isEqualTo(COUNTED);
    }

    @Test
    void onlyTrustedDocumentsRunOnEveryTransport() throws Exception {
        try (App app = App.start(
                        WorkspacesApplication.class,
                        Database.EMBEDDED,
                        LOCATION,
                        "baton.persisted-queries.trusted-only=true");
                Socket socket = Socket.of(app, "ada")) {
            for (String named : List.of(
                    "'doc_id': 'count'", "'documentId': 'count', 'query': '{ viewer { id } }'", hashed(COUNT))) {
                assertThat(post(app, "{" + named + "}").data()).isEqualTo(COUNTED);
            }
            assertThat(app.get("/graphql?documentId=count").data()).isEqualTo(COUNTED);
            assertThat(post(app, "{'doc_id': 'other'}").problem())
                    .endsWith("There is no persisted document \"other\".");

            String other = "{ __typename }";
            for (String named : List.of("'doc_id': 'other'", hashed(other), "'variables': {}")) {
                assertThat(post(app, "{'query': '" + other + "', " + named + "}")
                                .problem())
                        .contains("only trusted documents");
            }
            assertThat(post(app, "{" + hashed(other) + "}").problem()).endsWith("PersistedQueryNotFound");
            assertThat(app.post("/graphql", App.body(other), "Accept", "text/event-stream")
                            .http()
                            .body())
                    .contains("only trusted documents");
            WebGraphQlRequest direct = new WebGraphQlRequest(
                    URI.create("/"), HttpHeaders.EMPTY, null, null, Map.of(), Map.of("query", other), "1", null);
            assertThat(app.bean(WebGraphQlHandler.class)
                            .handleRequest(direct)
                            .block()
                            .toMap()
                            .toString())
                    .as("a transport of Spring's")
                    .contains("only trusted documents");
            assertThat(socket.start(other).message()).contains("only trusted documents");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [1]      | holds no JSON object
            {"a": 1} | The entry a of
            {"a":    | cannot be read
            """)
    void aBrokenMapStopsStartUp(String json, String message) {
        assertThatThrownBy(() -> new PersistedQueries(new UrlResource(map(json)), false, null))
                .hasMessageContaining(message);
    }
}
