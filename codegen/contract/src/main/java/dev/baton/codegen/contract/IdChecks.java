package dev.baton.codegen.contract;

import dev.baton.codegen.contract.SchemaUnderTest.SchemaField;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import graphql.language.InputValueDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Every argument of a query that takes a global ID refuses one that is malformed or of the wrong type. */
record IdChecks(Server server, Personas personas, ReachableRows reachable) {
    Stream<Check> all() {
        SchemaUnderTest subject = server.subject();
        List<Stream<Check>> checks = new ArrayList<>();
        List<ObjectType> unlisted = new ArrayList<>(subject.model.storedTypes());
        unlisted.removeIf(type -> subject.model.nodes().contains(type.name()));
        for (ObjectType type : subject.nodes()) {
            checks.add(pair(
                    "Query.node", "a " + type.name(), type, unlisted, id -> node(type, "node", Json.object("id", id))));
            checks.add(pair(
                    "Query.nodes",
                    "a " + type.name(),
                    type,
                    unlisted,
                    id -> node(type, "nodes", Json.object("ids", Json.list(id)))));
        }
        for (SchemaField site : subject.rowFields(Source.Lookup.class)) {
            for (InputValueDefinition argument :
                    subject.arguments(site.owner().name(), site.field().name())) {
                ObjectType type = identified(subject, subject.target(site), argument.getName());
                if (type != null) {
                    checks.add(argument(site, argument.getName(), type, id -> Json.object(argument.getName(), id)));
                }
            }
        }
        for (SchemaField site : subject.rowFields(Source.Connection.class)) {
            for (Field field : subject.target(site).fields()) {
                ObjectType type =
                        field.is(Trait.FILTER) ? identified(subject, subject.target(site), field.key()) : null;
                if (type != null) {
                    checks.add(argument(
                            site,
                            "filter." + field.key(),
                            type,
                            id -> Json.object(
                                    "filter",
                                    Json.object(
                                            field.key(),
                                            Json.object(field.shape().list() ? "has" : "eq", id)))));
                }
            }
        }
        for (SchemaField site : subject.sites("Query")) {
            if (site.field().source() instanceof Source.Custom custom
                    && custom.idType() != null
                    && subject.arguments("Query", site.field().name()).stream()
                            .anyMatch(each -> each.getName().equals("id"))) {
                checks.add(argument(site, "id", subject.model.type(custom.idType()), id -> Json.object("id", id)));
            }
        }
        return checks.stream().flatMap(Function.identity());
    }

    /** The type whose global ID an argument, input field or filter of this name holds, if it holds one. */
    static @Nullable ObjectType identified(SchemaUnderTest subject, ObjectType type, String key) {
        Field field = type.findByKey(key);
        if (field == null || field.source() instanceof Source.Id) {
            return field == null || type.polymorphic() ? null : type;
        }
        return subject.leadsToRows(field) && !subject.model.target(field).polymorphic()
                ? subject.model.target(field)
                : null;
    }

    /** The two checks of one argument. {@code send} is empty when nobody can make the request. */
    static Stream<Check> pair(
            String subject,
            String argument,
            ObjectType type,
            List<ObjectType> wrong,
            Function<JsonNode, Optional<Answer>> send) {
        String needs = "a persona who can reach the field";
        return Stream.of(
                new Check(
                        "ids",
                        subject,
                        "refuses a malformed ID for " + argument,
                        needs,
                        () -> refused(Ids.malformed(type), send)),
                new Check(
                        "ids",
                        subject,
                        "refuses an ID of the wrong type for " + argument,
                        needs,
                        () -> refused(Ids.ofOtherTypes(type, wrong), send)));
    }

    private static int refused(List<String> ids, Function<JsonNode, Optional<Answer>> send) {
        int cases = 0;
        for (String id : ids) {
            Answer answer = send.apply(Json.text(id)).orElse(null);
            if (answer != null) {
                answer.refusal("BAD_REQUEST");
                cases++;
            }
        }
        return cases;
    }

    private Optional<Answer> node(ObjectType type, String field, ObjectNode arguments) {
        return personas.readers().stream()
                .filter(persona -> persona.mayRead(type))
                .findFirst()
                .map(persona -> server.call(persona, Route.QUERY, field, arguments, "id"));
    }

    private Stream<Check> argument(
            SchemaField site, String name, ObjectType type, Function<JsonNode, ObjectNode> holding) {
        return pair(site.name(), name, type, server.subject().model.storedTypes(), id -> call(site, holding.apply(id)));
    }

    /** Calls a field as the first persona who meets its rule. */
    private Optional<Answer> call(SchemaField site, ObjectNode given) {
        SchemaUnderTest subject = server.subject();
        ObjectNode arguments = new SampleArguments(subject).required(site);
        for (Persona persona : personas.readers()) {
            Optional<Route> route = site.root()
                    ? Optional.of(Route.QUERY)
                    : reachable.rows(site.owner(), persona).stream()
                            .map(Row::shortestRoute)
                            .findFirst();
            boolean admitted = subject.leadsToRows(site.field())
                    ? subject.hasScopesFor(persona, site)
                    : persona.token() != null || site.field().is(Trait.PUBLIC);
            if (arguments != null && route.isPresent() && admitted) {
                Answer answer = server.call(
                        persona,
                        route.get(),
                        site.field().name(),
                        arguments.setAll(given),
                        subject.minimalSelection(site));
                if (!answer.denied()) {
                    return Optional.of(answer);
                }
            }
        }
        return Optional.empty();
    }
}
