package dev.baton.codegen.contract;

import dev.baton.internal.model.ObjectType;
import graphql.language.InputValueDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.node.ObjectNode;

/** Writes operations and sends them. */
record Server(SchemaUnderTest subject, Http http) {
    /** Selects from the object at the end of a route. */
    Answer select(Persona persona, Route route, String selection) {
        return send(persona, "query", route, selection, Json.object(), route.pointer());
    }

    /** Calls a field of the object at the end of a route, with its arguments as variables. */
    Answer call(Persona persona, Route route, String field, ObjectNode arguments, String selection) {
        List<InputValueDefinition> given = subject.arguments(route.type(), field).stream()
                .filter(argument -> arguments.has(argument.getName()))
                .toList();
        String operation = (route.equals(Route.MUTATION) ? "mutation" : "query")
                + list(given, each -> "$" + each.getName() + ": " + TypeUtil.simplePrint(each.getType()));
        String call = (route.passed().isEmpty() ? "" : "id ")
                + field
                + list(given, each -> each.getName() + ": $" + each.getName())
                + (selection.isEmpty() ? "" : " { " + selection + " }");
        return send(persona, operation, route, call, arguments, route.pointer() + "/" + field);
    }

    Answer node(Persona persona, ObjectType type, String id, String selection) {
        return select(persona, Route.node(type, id), selection);
    }

    private Answer send(
            Persona persona, String operation, Route route, String selection, ObjectNode variables, String pointer) {
        ObjectNode body =
                Json.object().put("query", operation + " { " + route.open() + selection + route.close() + " }");
        if (!variables.isEmpty()) {
            body.set("variables", variables);
        }
        return new Answer(subject, http.post(http.url(), persona, body), pointer);
    }

    private static String list(List<InputValueDefinition> items, Function<InputValueDefinition, String> text) {
        return items.isEmpty() ? "" : items.stream().map(text).collect(Collectors.joining(", ", "(", ")"));
    }
}
