package dev.baton.internal.transport.stream;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.transport.GraphqlJson;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A socket message's type and id, which are read without building the rest of it. Each is empty when it is not text. */
record MessageHeader(String type, String id) {
    private static final int LONGEST_ID = 1000;

    static MessageHeader of(String message) {
        String type = "";
        String id = "";
        try (JsonParser parser = GraphqlJson.READER.createParser(message)) {
            boolean object = parser.nextToken() == JsonToken.START_OBJECT;
            while (object && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                if (parser.nextToken() != JsonToken.VALUE_STRING) {
                    parser.skipChildren();
                } else if (name.equals("type")) {
                    type = parser.getString();
                } else if (name.equals("id")) {
                    id = parser.getString();
                }
            }
        }
        return new MessageHeader(type, id);
    }

    String requiredId() {
        if (id.isEmpty() || id.length() > LONGEST_ID) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST, "Expected a message with an id, of at most " + LONGEST_ID + " characters.");
        }
        return id;
    }
}
