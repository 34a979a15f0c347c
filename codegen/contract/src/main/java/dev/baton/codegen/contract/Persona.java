package dev.baton.codegen.contract;

import dev.baton.codegen.report.GenerationException;
import dev.baton.internal.model.ObjectType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A caller on whose behalf the tests send requests.
 *
 * @param printedToken what stands for the token in a printed request
 */
record Persona(String name, @Nullable String token, String printedToken, String sub, Set<String> scopes) {
    static final Persona NOBODY = new Persona("nobody", null, "", "", Set.of());

    /** Reads the token's claims, and leaves its signature to the server. */
    static Persona of(String name, String token, String printedToken) {
        JsonNode claims = claims(token);
        if (!claims.isObject()) {
            throw new GenerationException("The token of " + name + " is not a JWT.");
        }
        JsonNode granted = claims.has("scope") ? claims.get("scope") : claims.path("scp");
        Set<String> scopes = (granted.isArray() ? granted.valueStream() : Stream.of(granted))
                .flatMap(text -> Arrays.stream(text.asString("").split(" ", -1)))
                .filter(scope -> !scope.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
        return new Persona(name, token, printedToken, claims.path("sub").asString(""), scopes);
    }

    /** Whether the persona has the token and scopes that a type demands. Its rules may still hide every row. */
    boolean mayRead(ObjectType type) {
        return (token != null || type.stored().open())
                && scopes.containsAll(type.stored().readScopes());
    }

    boolean mayWrite(ObjectType type) {
        return token != null
                && mayRead(type)
                && scopes.containsAll(type.stored().writeScopes());
    }

    @Override
    public String toString() {
        return name;
    }

    private static JsonNode claims(String token) {
        return token.matches("[\\w-]+\\.[\\w-]{2,}\\.[\\w-]*") && token.split("\\.", -1)[1].length() % 4 != 1
                ? Json.parse(
                        new String(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]), StandardCharsets.UTF_8))
                : Json.NODES.missingNode();
    }
}
