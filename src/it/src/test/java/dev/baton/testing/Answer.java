package dev.baton.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonString;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An HTTP answer, and the MongoDB commands that were sent while it was made. */
@SuppressWarnings("TypeParameterUnusedInFormals") // JSON is untyped, and a wrong guess fails the test.
public record Answer(HttpResponse<String> http, List<BsonDocument> commands) {
    public int status() {
        return http.statusCode();
    }

    /** A JSON path below {@code data}, of an answer that must have no errors. */
    public <T> T get(String path) {
        assertThat(errors()).as("errors").isEmpty();
        return partial(path);
    }

    /** A JSON path below {@code data}, whatever errors there are. */
    public <T> T partial(String path) {
        return JsonPath.read(http.body(), "$.data" + (path.isEmpty() ? "" : "." + path));
    }

    public List<Object> list(String path) {
        return get(path);
    }

    public Object value(String path) {
        return get(path);
    }

    /** The data as JSON with single quotes, for comparing whole answers. */
    public String data() {
        assertThat(errors()).as("errors").isEmpty();
        return partialData();
    }

    public String partialData() {
        return String.valueOf(JsonMapper.shared().readTree(http.body()).get("data"))
                .replace('"', '\'');
    }

    public List<JsonNode> errors() {
        assertThat(http.body()).as("body of HTTP %d", status()).isNotEmpty();
        return List.copyOf(
                JsonMapper.shared().readTree(http.body()).path("errors").values());
    }

    /** Each error as {@code TYPE at a.b: message}. */
    public List<String> problems() {
        return errors().stream()
                .map(error -> error.at("/extensions/errorType").asString() + " at "
                        + error.path("path").values().stream()
                                .map(JsonNode::asString)
                                .collect(Collectors.joining(".")) + ": "
                        + error.get("message").asString())
                .toList();
    }

    /** The one error. */
    public String problem() {
        assertThat(problems()).as("errors in %s", http.body()).hasSize(1);
        return problems().get(0);
    }

    /** Each command as {@code find posts}. */
    public List<String> commandNames() {
        return commands.stream()
                .map(command -> command.getFirstKey()
                        + (command.get(command.getFirstKey()) instanceof BsonString name ? " " + name.getValue() : ""))
                .toList();
    }
}
