package dev.baton.internal.transport;

import graphql.ErrorClassification;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StreamUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * GraphQL's JSON, which no Jackson setting or module of the application changes. Only an object of a class that JSON has
 * no type for, which a team's own scalar or error may hold, is written by the application's mapper.
 */
public final class GraphqlJson {
    public static final JsonMapper READER = JsonMapper.shared();

    private final ObjectWriter application;

    GraphqlJson(JsonMapper application) {
        this.application =
                application.writer().without(SerializationFeature.INDENT_OUTPUT, SerializationFeature.WRAP_ROOT_VALUE);
    }

    /** Writes the value on one line, and leaves the stream open. */
    void write(Object value, OutputStream out) {
        try (JsonGenerator json = JsonMapper.shared().createGenerator(StreamUtils.nonClosing(out))) {
            write(value, json);
        }
    }

    String text(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(value, bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private void write(@Nullable Object value, JsonGenerator json) {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                json.writeName(String.valueOf(entry.getKey()));
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Integer number) {
            json.writeNumber(number);
        } else if (value == null) {
            json.writeNull();
        } else if (value instanceof Number || value instanceof ErrorClassification) {
            json.writePOJO(value);
        } else {
            json.writeRawValue(application.writeValueAsString(value));
        }
    }
}
