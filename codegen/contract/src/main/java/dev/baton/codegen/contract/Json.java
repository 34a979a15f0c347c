package dev.baton.codegen.contract;

import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Short ways to make and show JSON. */
final class Json {
    static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    static ObjectNode object() {
        return NODES.objectNode();
    }

    static ObjectNode object(String key, JsonNode value) {
        return object().set(key, value);
    }

    static ArrayNode list(JsonNode... items) {
        return NODES.arrayNode().addAll(List.of(items));
    }

    static JsonNode text(String text) {
        return NODES.stringNode(text);
    }

    /** A missing node when the text is not JSON. */
    static JsonNode parse(String text) {
        try {
            return JsonMapper.shared().readTree(text);
        } catch (JacksonException malformed) {
            return NODES.missingNode();
        }
    }

    static boolean absent(JsonNode value) {
        return value.isNull() || value.isMissingNode();
    }

    /** A value for a message: on one line, and cut short. */
    static String brief(JsonNode value) {
        String text = value.isMissingNode() ? "nothing" : value.toString();
        return text.length() > 600 ? text.substring(0, 600) + "..." : text;
    }
}
