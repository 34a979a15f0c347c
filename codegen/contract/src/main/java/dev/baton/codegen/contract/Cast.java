package dev.baton.codegen.contract;

import dev.baton.codegen.report.GenerationException;
import dev.baton.model.Source;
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
record Cast(List<Persona> readers, List<Persona> all) {
    static Cast of(Contract.Options options, Subject subject, Http http) {
        List<Persona> readers = new ArrayList<>();
        options.tokens()
                .forEach((name, token) -> readers.add(Persona.of(name, token, "$" + Contract.tokenVariable(name))));
        List<Persona> lacking = new ArrayList<>();
        for (String text : options.devPersonas()) {
            ObjectNode wish = wish(text);
            Persona persona = issued(http, wish.get("sub").asString(), wish);
            readers.add(persona);
            for (String scope : lacking.isEmpty() ? persona.scopes() : Set.<String>of()) {
                String rest = persona.scopes().stream()
                        .filter(other -> !other.equals(scope))
                        .collect(Collectors.joining(" "));
                lacking.add(issued(http, persona + " without " + scope, wish.put("scope", rest)));
            }
        }
        readers.add(Persona.NOBODY);
        readers.forEach(persona -> greet(persona, subject, http));
        return new Cast(
                readers, Stream.concat(readers.stream(), lacking.stream()).toList());
    }

    private static ObjectNode wish(String text) {
        if (!text.strip().startsWith("{")) {
            return Json.object().put("sub", text);
        }
        if (Json.parse(text) instanceof ObjectNode wish && wish.path("sub").isString()) {
            return wish;
        }
        throw new GenerationException("Expected a sub, or a JSON object with one, as a persona, but got " + text);
    }

    private static Persona issued(Http http, String name, ObjectNode wish) {
        Exchange exchange = http.post(http.url().resolve("/dev/token"), Persona.NOBODY, wish);
        if (!exchange.body().path("access_token").isString()) {
            throw new GenerationException("The development issuer at " + exchange.url() + " gave no token for " + name
                    + ": " + exchange.summary() + "\nWhere it is off, give tokens with --persona.");
        }
        String token = exchange.body().get("access_token").asString();
        // Anyone can have this issuer's tokens, so they are printed.
        return Persona.of(name, token, token);
    }

    /** A user's row is made on first sight, which must happen before any list is read. */
    private static void greet(Persona persona, Subject subject, Http http) {
        String viewers = subject.waysToRows(Source.Viewer.class).stream()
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
