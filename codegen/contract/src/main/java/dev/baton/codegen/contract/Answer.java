package dev.baton.codegen.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the server said about one field. */
final class Answer {
    /** The placeholder for a value that a field's rule denied. No GraphQL object has such a key. */
    static final JsonNode DENIED = Json.object().put("$denied", true);

    private final Exchange exchange;
    private final String pointer;
    private final JsonNode body;
    private final List<JsonNode> unexpected = new ArrayList<>();

    Answer(SchemaUnderTest subject, Exchange exchange, String pointer) {
        this.exchange = exchange;
        this.pointer = pointer;
        this.body = exchange.body();
        String denial = exchange.persona().token() == null ? "UNAUTHENTICATED" : "PERMISSION_DENIED";
        for (JsonNode error : errors()) {
            String path = path(error);
            String field = path.substring(path.lastIndexOf('/') + 1);
            if (!type(error).equals(denial) || !subject.mayBeDenied(field)) {
                unexpected.add(error);
            } else if (body.at(parent(path)) instanceof ObjectNode owner) {
                require(Json.absent(owner.path(field)), "The answer denies " + field + ", and holds its value too.");
                owner.set(field, DENIED);
            }
        }
    }

    Exchange exchange() {
        return exchange;
    }

    List<JsonNode> errors() {
        return List.copyOf(body.path("errors").values());
    }

    /** The field's value, from an answer that has no errors but those of field rules. */
    JsonNode value() {
        require(exchange.status() == 200 && body.has("data") && unexpected.isEmpty(), "Expected data and no error.");
        return body.at(pointer);
    }

    /** The ID of the row that has the field; empty when the route led to none. */
    String ownerId() {
        return body.at(parent(pointer) + "/id").asString("");
    }

    /** The error with which the field was refused. */
    JsonNode refusal(String errorType) {
        JsonNode value = body.at(pointer);
        require(
                Json.absent(value) || value.equals(DENIED) || value.equals(Json.list(Json.NODES.nullNode())),
                "Expected " + errorType + " and no data.");
        return errors().stream()
                .filter(error -> type(error).equals(errorType) && (path(error) + "/").startsWith(pointer + "/"))
                .findFirst()
                .orElseThrow(() -> new ContractFailure("Expected " + errorType + " on that field.", exchange));
    }

    /** Whether the field's own rule kept the caller from it. */
    boolean denied() {
        return body.at(pointer).equals(DENIED);
    }

    void require(boolean holds, String problem) {
        if (!holds) {
            throw new ContractFailure(problem, exchange);
        }
    }

    static String type(JsonNode error) {
        return error.at("/extensions/errorType").asString("");
    }

    private static String path(JsonNode error) {
        return "/data"
                + error.path("path")
                        .valueStream()
                        .map(step -> "/" + step.asString(""))
                        .collect(Collectors.joining());
    }

    private static String parent(String path) {
        return path.substring(0, path.lastIndexOf('/'));
    }
}
