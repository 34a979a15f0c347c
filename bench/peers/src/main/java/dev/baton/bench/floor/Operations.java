package dev.baton.bench.floor;

import dev.baton.bench.common.Caller;
import dev.baton.bench.common.Cursor;
import dev.baton.bench.common.GlobalId;
import dev.baton.bench.common.NewPost;
import dev.baton.bench.common.Refusal;
import dev.baton.bench.common.Standing;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** One fixed routine for each operation. It is sent the same bodies as the GraphQL servers, and ignores their query. */
@RestController
class Operations {
    private static final int POSTS = 20;
    private static final int COMMENTS = 5;

    record Call(String operationName, Variables variables) {}

    record Variables(
            @Nullable String id,
            @Nullable String after,
            @Nullable NewPost input) {}

    private final Store store;
    private final JsonMapper mapper;

    Operations(Store store, JsonMapper mapper) {
        this.store = store;
        this.mapper = mapper;
    }

    @PostMapping("/operations")
    void run(@RequestBody Call call, HttpServletResponse response) throws IOException {
        Caller caller = Caller.current();
        Variables variables = call.variables();
        Consumer<JsonGenerator> data = switch (call.operationName()) {
            case "Post" -> post("node", store.post(caller, GlobalId.decode("Post", required(variables.id()))));
            case "Channel" -> channel(caller, variables, false);
            case "Nested" -> channel(caller, variables, true);
            case "Feed" -> feed(caller);
            case "CreatePost" -> createPost(caller, required(variables.input()));
            default -> throw new Refusal(Refusal.Kind.BAD_REQUEST, "No such operation");
        };
        response.setContentType("application/json");
        try (JsonGenerator json = mapper.createGenerator(response.getOutputStream())) {
            json.writeStartObject();
            json.writeObjectPropertyStart("data");
            data.accept(json);
            json.writeEndObject();
            json.writeEndObject();
        }
    }

    @ExceptionHandler
    Map<String, Object> refused(Refusal refusal) {
        return Map.of(
                "errors",
                List.of(Map.of(
                        "message",
                        String.valueOf(refusal.getMessage()),
                        "extensions",
                        Map.of("errorType", refusal.kind()))));
    }

    private Consumer<JsonGenerator> post(String name, @Nullable Document post) {
        Map<String, Document> authors = store.authors(post == null ? List.of() : List.of(post));
        return json -> new Answer(json, authors).post(name, post);
    }

    private Consumer<JsonGenerator> channel(Caller caller, Variables variables, boolean nested) {
        caller.demand("workspaces:read");
        ObjectId id = GlobalId.decode("Channel", required(variables.id()));
        Store.Seen channel = store.channel(null, caller, id);
        if (channel.standing() == Standing.HIDDEN) {
            return json -> json.writeNullProperty("node");
        }
        caller.demand("posts:read");
        List<ObjectId> joined = channel.standing() == Standing.MEMBER ? List.of(id) : List.of();
        Consumer<JsonGenerator> posts = posts(store.posts(caller, joined, POSTS, variables.after()), nested);
        return json -> {
            json.writeObjectPropertyStart("node");
            json.writeStringProperty("id", GlobalId.encode("Channel", id));
            json.writeStringProperty("name", channel.name());
            posts.accept(json);
            json.writeEndObject();
        };
    }

    private Consumer<JsonGenerator> feed(Caller caller) {
        caller.demand("posts:read");
        return posts(store.posts(caller, store.joinedChannels(caller), POSTS, null), false);
    }

    private Consumer<JsonGenerator> posts(List<Document> posts, boolean nested) {
        List<Document> page = Answer.page(posts, POSTS);
        Map<ObjectId, List<Document>> comments = nested ? store.comments(page, COMMENTS) : Map.of();
        List<Document> shown = new ArrayList<>(page);
        comments.values().forEach(rows -> shown.addAll(Answer.page(rows, COMMENTS)));
        Map<String, Document> authors = store.authors(shown);
        return json -> {
            Answer answer = new Answer(json, authors);
            answer.connection("posts", Cursor.POSTS, posts, POSTS, post -> {
                answer.row("Post", post, "title");
                if (nested) {
                    List<Document> rows = comments.getOrDefault(post.getObjectId("_id"), List.of());
                    answer.connection(
                            "comments",
                            Cursor.COMMENTS,
                            rows,
                            COMMENTS,
                            comment -> answer.row("Comment", comment, "text"));
                }
            });
        };
    }

    private Consumer<JsonGenerator> createPost(Caller caller, NewPost input) {
        Consumer<JsonGenerator> post = post("post", store.post(caller, store.createPost(caller, input)));
        return json -> {
            json.writeObjectPropertyStart("createPost");
            post.accept(json);
            json.writeEndObject();
        };
    }

    private static <T> T required(@Nullable T variable) {
        if (variable == null) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "A variable is missing");
        }
        return variable;
    }
}
