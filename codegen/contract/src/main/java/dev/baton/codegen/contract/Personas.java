package dev.baton.codegen.contract;

import dev.baton.codegen.report.GenerationException;
import dev.baton.internal.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * The personas of a run.
 *
 * @param readers those whose rows are discovered, {@link Persona#NOBODY} last
 * @param all the readers, and tokens that exist only to lack a scope
 */
record Personas(List<Persona> readers, List<Persona> all) {
    static Personas of(Contract.Options options, SchemaUnderTest subject, Http http) {
        List<Persona> readers = new ArrayList<>();
        options.tokens()
                .forEach((name, token) -> readers.add(Persona.of(name, token, "$" + Contract.tokenVariable(name))));
        List<Persona> lacking = new ArrayList<>();
        for (String text : options.devPersonas()) {
            ObjectNode tokenRequest = tokenRequest(text);
            Persona persona = issued(http, tokenRequest.get("sub").asString(), tokenRequest);
            readers.add(persona);
            for (String scope : lacking.isEmpty() ? persona.scopes() : Set.<String>of()) {
                String rest = persona.scopes().stream()
                        .filter(other -> !other.equals(scope))
                        .collect(Collectors.joining(" "));
                lacking.add(issued(http, persona + " without " + scope, tokenRequest.put("scope", rest)));
            }
        }
        readers.add(Persona.NOBODY);
        readers.forEach(persona -> sendFirstRequest(persona, subject, http));
        return new Personas(
                readers, Stream.concat(readers.stream(), lacking.stream()).toList());
    }

    private static ObjectNode tokenRequest(String text) {
        if (!text.strip().startsWith("{")) {
            return Json.object().put("sub", text);
        }
        if (Json.parse(text) instanceof ObjectNode tokenRequest
                && tokenRequest.path("sub").isString()) {
            return tokenRequest;
        }
        throw new GenerationException("Expected a sub, or a JSON object with one, as a persona, but got " + text);
    }

    private static Persona issued(Http http, String name, ObjectNode tokenRequest) {
        Exchange exchange = http.post(http.url().resolve("/dev/token"), Persona.NOBODY, tokenRequest);
        if (!exchange.body().path("access_token").isString()) {
            throw new GenerationException("The development issuer at " + exchange.url() + " gave no token for " + name
                    + ": " + exchange.summary() + "\nWhere it is off, give tokens with --persona.");
        }
        String token = exchange.body().get("access_token").asString();
        // Anyone can have this issuer's tokens, so they are printed.
        return Persona.of(name, token, token);
    }

    /** The server creates a user's row on their first request, which must happen before any list is read. */
    private static void sendFirstRequest(Persona persona, SchemaUnderTest subject, Http http) {
        String viewers = subject.rowFields(Source.Viewer.class).stream()
                .map(site -> site.field().name() + " { id } ")
                .collect(Collectors.joining());
        for (String query : List.of("{ __typename }", "{ " + viewers + "__typename }")) {
            Exchange exchange = http.post(http.url(), persona, Json.object().put("query", query));
            if (exchange.status() == 401 && persona.token() != null) {
                throw new GenerationException("The server refuses the token of " + persona + ". Has it expired?");
            }
            if (!exchange.body().has("data") && !exchange.body().has("errors") && exchange.status() != 401) {
                throw new GenerationException("No GraphQL answer came from " + http.url() + ": " + exchange.summary());
            }
        }
    }
}
