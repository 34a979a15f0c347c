package dev.baton.token;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.util.Base64URL;
import dev.baton.internal.security.token.ResourceMetadata;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.MockIssuer;
import dev.baton.testing.Socket;
import example.depot.DepotApplication;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A certificate-bound token over real TLS, where one self-signed certificate serves both ends. */
class CertificateBindingTest {
    private static final String PASSWORD = "password";
    private static final String ME = "{ me { id } }";

    private static HttpClient client(KeyStore store, boolean withCertificate) throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(withCertificate ? keys.getKeyManagers() : null, trust.getTrustManagers(), null);
        return HttpClient.newBuilder().sslContext(tls).build();
    }

    @Test
    void countsOnlyWithItsCertificateEvenJustAfterItWasAccepted(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "own",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-storepass",
                        PASSWORD,
                        "-keystore",
                        file.toString())
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        store.setCertificateEntry("trusted", store.getCertificate("own"));
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, PASSWORD.toCharArray());
        }
        Base64URL thumbprint = Base64URL.encode(MessageDigest.getInstance("SHA-256")
                .digest(store.getCertificate("own").getEncoded()));
        MockIssuer.Key key = MockIssuer.Key.of("ES256", "key");
        try (MockIssuer issuer = new MockIssuer(key);
                App app = App.start(
                        DepotApplication.class,
                        Database.EMBEDDED,
                        "spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuer.url(),
                        "server.ssl.key-store=" + file.toUri(),
                        "server.ssl.key-store-password=" + PASSWORD,
                        "server.ssl.trust-store=" + file.toUri(),
                        "server.ssl.trust-store-password=" + PASSWORD,
                        "server.ssl.client-auth=want")) {
            String token = issuer.sign(key, "{'sub': 'ada', 'cnf': {'x5t#S256': '" + thumbprint + "'}}");
            String host = "://localhost:" + app.port();
            for (boolean presented : List.of(true, false)) {
                HttpClient client = client(store, presented);
                HttpRequest request = HttpRequest.newBuilder(URI.create("https" + host + "/graphql"))
                        .headers("Content-Type", "application/json", "Authorization", "Bearer " + token)
                        .POST(HttpRequest.BodyPublishers.ofString(App.body(ME)))
                        .build();
                assertThat(client.send(request, HttpResponse.BodyHandlers.discarding())
                                .statusCode())
                        .isEqualTo(presented ? 200 : 401);
                try (Socket socket = new Socket(client, URI.create("wss" + host + "/graphql"))) {
                    socket.send("{'type': 'connection_init', 'payload': {'authToken': '" + token + "'}}");
                    assertThat(socket.message()).contains(presented ? "connection_ack" : "closed 4403");
                    if (presented) {
                        assertThat(socket.start(ME).data()).contains(App.id("Operator", "ada"));
                    }
                }
            }
            HttpRequest metadata = HttpRequest.newBuilder(URI.create("https" + host + ResourceMetadata.PATH))
                    .build();
            assertThat(client(store, false)
                            .send(metadata, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("\"tls_client_certificate_bound_access_tokens\":true");
        }
    }
}
