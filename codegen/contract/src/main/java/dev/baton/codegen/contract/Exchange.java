package dev.baton.codegen.contract;

import java.net.URI;
import tools.jackson.databind.JsonNode;

/** One request and what came back. */
record Exchange(URI url, Persona persona, String request, int status, String response) {
    JsonNode body() {
        return Json.parse(response);
    }

    String summary() {
        JsonNode body = body();
        return status == 0
                ? "no connection (" + response + ")"
                : "HTTP " + status + " " + Json.brief(body.isMissingNode() ? Json.text(response) : body);
    }

    /** The request as a command for a POSIX shell. */
    String curl() {
        String token = persona.token() == null ? "" : " -H \"Authorization: Bearer " + persona.printedToken() + "\"";
        return "curl " + quoted(url.toString()) + " -H 'Content-Type: application/json'" + token + " -d "
                + quoted(request);
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
