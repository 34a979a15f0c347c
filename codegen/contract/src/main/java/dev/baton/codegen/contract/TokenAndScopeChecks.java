package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Storage;
import dev.baton.internal.model.Trait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks that every field which leads to a type demands that type's token and scopes. */
record TokenAndScopeChecks(Server server, Personas personas, ReachableRows reachable) {
    /** Makes a request as a persona; empty when that persona cannot get as far as the field. */
    interface Attempt extends Function<Persona, Optional<Answer>> {}

    Stream<Check> all() {
        SchemaUnderTest subject = server.subject();
        List<Check> checks = new ArrayList<>();
        checks.add(new Check("token", "Query", "refuses a token with a wrong signature", "a persona", this::forged));
        for (ObjectType type : subject.nodes()) {
            for (String field : List.of("node", "nodes")) {
                Attempt attempt = persona -> Optional.of(node(persona, field, type));
                String name = "Query." + field + " for a " + type.name();
                if (!type.stored().open()) {
                    checks.add(token(name, attempt));
                }
                type.stored()
                        .readScopes()
                        .forEach(scope -> checks.add(
                                scope(personas, name, scope, type.stored().readScopes(), attempt)));
            }
        }
        for (SchemaField site : subject.rowFields()) {
            Storage target = subject.target(site).stored();
            Attempt attempt = persona -> site.root() ? atRoot(persona, site) : underParent(persona, site);
            // If the parent demands the same, the request is refused before it reaches this field.
            if (!target.open() && (site.root() || site.owner().stored().open())) {
                checks.add(token(site.name(), attempt));
            }
            target.readScopes().stream()
                    .filter(scope ->
                            site.root() || !site.owner().stored().readScopes().contains(scope))
                    .forEach(scope -> checks.add(scope(personas, site.name(), scope, target.readScopes(), attempt)));
        }
        subject.sites("Query").stream()
                .filter(site -> teams(site.field()) && !site.field().is(Trait.PUBLIC))
                .forEach(site -> checks.add(token(site.name(), persona -> atRoot(persona, site))));
        return checks.stream();
    }

    static boolean teams(Field field) {
        return field.source() instanceof Source.Custom || field.source() instanceof Source.Foreign;
    }

    static Check token(String subject, Attempt attempt) {
        return new Check(
                "token",
                subject,
                "refuses a caller with no token",
                "a way to the field, and arguments of known types",
                () -> attempt.apply(Persona.NOBODY)
                                .map(answer -> answer.refusal("UNAUTHENTICATED"))
                                .isPresent()
                        ? 1
                        : 0);
    }

    static Check scope(Personas personas, String subject, String scope, List<String> demanded, Attempt attempt) {
        return new Check(
                "scope",
                subject,
                "refuses a token without " + scope,
                "a persona who can reach the field and lacks that scope",
                () -> {
                    int cases = 0;
                    for (Persona persona : personas.all()) {
                        Answer answer =
                                persona.token() == null || persona.scopes().contains(scope)
                                        ? null
                                        : attempt.apply(persona).orElse(null);
                        if (answer != null) {
                            String message = answer.refusal("PERMISSION_DENIED")
                                    .path("message")
                                    .asString("");
                            boolean named = demanded.stream()
                                    .anyMatch(each -> !persona.scopes().contains(each) && message.contains(each));
                            answer.require(named || answer.denied(), "Expected the error to name a missing scope.");
                            cases += named ? 1 : 0;
                        }
                    }
                    return cases;
                });
    }

    private int forged() {
        Persona real = personas.readers().get(0);
        if (real.token() == null) {
            return 0;
        }
        // Only the signature is secret, and it is replaced.
        String token = real.token().substring(0, real.token().lastIndexOf('.') + 1) + "A".repeat(342);
        Persona forger = new Persona(real + ", forged", token, token, real.sub(), real.scopes());
        Answer answer = server.select(forger, Route.QUERY, "__typename");
        answer.require(answer.exchange().status() == 401, "Expected HTTP 401.");
        return 1;
    }

    private Answer node(Persona persona, String field, ObjectType type) {
        JsonNode id =
                Json.text(reachable.rows(type).stream().map(Row::id).findFirst().orElse(Ids.unused(type)));
        ObjectNode arguments = field.equals("node") ? Json.object("id", id) : Json.object("ids", Json.list(id));
        return server.call(persona, Route.QUERY, field, arguments, "id");
    }

    private Optional<Answer> atRoot(Persona persona, SchemaField site) {
        return call(persona, Route.QUERY, site);
    }

    private Optional<Answer> underParent(Persona persona, SchemaField site) {
        Set<String> tried = new HashSet<>();
        for (Row parent : reachable.sample(site.owner())) {
            boolean fit = parent.shortestRoute().hasScopesFor(persona)
                    && (!site.field().reference() || parent.shows(site.field()));
            Optional<Answer> answer =
                    fit && tried.add(parent.id()) ? call(persona, parent.shortestRoute(), site) : Optional.empty();
            // When a non-null field is refused, its parent becomes null.
            if (answer.isPresent()
                    && (answer.get().ownerId().equals(parent.id())
                            || (site.field().shape().required()
                                    && !answer.get().errors().isEmpty()))) {
                return answer;
            }
        }
        return Optional.empty();
    }

    private Optional<Answer> call(Persona persona, Route route, SchemaField site) {
        SchemaUnderTest subject = server.subject();
        String selection = site.field().source() instanceof Source.Connection
                ? "totalCount nodes { " + subject.on(subject.target(site), "id") + " }"
                : subject.minimalSelection(site);
        return Optional.ofNullable(new SampleArguments(subject).required(site))
                .map(arguments -> server.call(persona, route, site.field().name(), arguments, selection));
    }
}
