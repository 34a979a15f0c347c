package dev.baton.codegen.contract;

import dev.baton.codegen.report.GenerationException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Posts JSON. It follows no redirect, so a token goes only where it was meant to. */
final class Http {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final URI url;
    private int requests;
    private @Nullable Exchange last;

    Http(URI url) {
        if (!List.of("http", "https").contains(String.valueOf(url.getScheme())) || url.getHost() == null) {
            throw new GenerationException("Expected a URL such as http://localhost:8080/graphql, but got " + url);
        }
        this.url = url;
    }

    URI url() {
        return url;
    }

    int requests() {
        return requests;
    }

    Exchange last() {
        return Objects.requireNonNull(last);
    }

    /** A request that gets no answer has status 0, and the cause as its text. */
    Exchange post(URI to, Persona persona, JsonNode body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(to)
                .timeout(PATIENCE)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
        if (persona.token() != null) {
            request.header("Authorization", "Bearer " + persona.token());
        }
        requests++;
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            last = new Exchange(to, persona, body.toString(), response.statusCode(), response.body());
        } catch (IOException failure) {
            last = new Exchange(to, persona, body.toString(), 0, failure.toString());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new GenerationException("The run was interrupted.");
        }
        return last;
    }
}
