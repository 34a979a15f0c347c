package dev.baton.codegen.contract;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import tools.jackson.databind.JsonNode;

/**
 * A row as one persona was shown it.
 *
 * @param origin the way by which it was found
 * @param shortestRoute the shortest way to it: through {@code node} where that can be
 */
record Row(Persona persona, ObjectType type, JsonNode value, Route origin, Route shortestRoute, Exchange exchange) {
    String id() {
        return value.path("id").asString("");
    }

    /** A stored field as filters and arguments take it: a reference is its ID. Missing when it was not selected. */
    JsonNode operand(Field field) {
        JsonNode shown = value.path(field.name());
        if (field.reference() && shown.isArray()) {
            return Json.list().addAll(shown.findValues("id"));
        }
        return field.reference() && shown.has("id") ? shown.get("id") : shown;
    }

    /** Whether the persona was shown a value for the field. */
    boolean shows(Field field) {
        return !Json.absent(operand(field)) && !operand(field).equals(Answer.DENIED);
    }
}
