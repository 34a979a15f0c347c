package example.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.access.Caller;
import dev.baton.data.Context;
import dev.baton.data.Contexts;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import dev.baton.workspaces.generated.Comment;
import dev.baton.workspaces.generated.CommentChange;
import dev.baton.workspaces.generated.CommentRepository;
import dev.baton.workspaces.generated.PostRepository;
import dev.baton.workspaces.generated.User;
import dev.baton.workspaces.generated.UserRepository;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The manual's samples, at work. */
@OnBothDatabases
class ManualTest {
    private final App app;
    private final List<String> sent;

    ManualTest(Database database) {
        app = App.seeded(ManualApplication.class, database);
        sent = app.bean(ManualApplication.Mailer.class).sent;
        sent.clear();
    }

    private String refused(String user, String field, String input) {
        Object before = app.snapshot();
        String problem = app.mutate(user, field, input, "clientMutationId").problem();
        assertThat(app.snapshot()).isEqualTo(before);
        assertThat(sent).isEmpty();
        return problem;
    }

    @Test
    void aHookMayChangeOrRejectTheInput() {
        String post = "id: '" + Demo.WELCOME_POST + "'";
        assertThat(app.mutate("ada", "updatePost", post + ", status: ARCHIVED", "post { priority }")
                        .value("updatePost.post.priority"))
                .isNull();
        assertThat(refused("ada", "updatePost", post + ", body: null"))
                .isEqualTo("BAD_REQUEST at updatePost: Body cannot change once archived");
    }

    @Test
    void aSideEffectRunsOnceAndNotForAReplay() {
        String body = App.body("mutation { createPost(input: {channelId: \"" + Demo.GENERAL
                + "\", title: \"Hi\"}) { clientMutationId } }");
        App.race(
                3,
                i -> app.post(
                                "/graphql",
                                body,
                                "Authorization",
                                "Bearer " + app.token("{'sub': 'ada'}"),
                                "Idempotency-Key",
                                "k")
                        .data());
        assertThat(sent).containsExactly("New post: Hi");
    }

    @Test
    void aFailureAfterTheWriteUndoesACreateAnUpdateAndACascade() {
        assertThat(refused("ada", "createPost", "channelId: '" + Demo.GENERAL + "', title: 't', tags: ['late']"))
                .isEqualTo("FAILED_PRECONDITION at createPost: Your quota is used up.");
        assertThat(refused(
                        "ben", "updatePost", "id: '" + Demo.BENS_DRAFT + "', body: null, priority: 1, tags: ['late']"))
                .isEqualTo("INTERNAL at updatePost: Something went wrong");
        assertThat(refused("ada", "deleteChannel", "id: '" + Demo.GENERAL + "'"))
                .endsWith("Your quota is used up.");
    }

    @Test
    void whatAHookWritesIsValidatedAndANestedFailureUndoesItsParent() {
        String input = "name: 'Mill', channels: [{name: 'fine'}, {name: 'grow'}]";
        refused("ada", "createWorkspace", input);
        JsonNode inner = app.mutate("ada", "createWorkspace", input, "clientMutationId")
                .errors()
                .get(0)
                .at("/extensions/subErrors/0");
        assertThat(inner.get("index") + " " + inner.at("/fullMessages/0").asString())
                .isEqualTo("1 Name needs to be shorter");
    }

    @Test
    void aPolicyNarrowsTheRulesButNotForTheSystem() {
        assertThat(refused("ben", "updateComment", "id: '" + Demo.id("Comment", 1) + "', text: 'late'"))
                .startsWith("PERMISSION_DENIED");
        String fresh = app.mutate(
                        "ben", "createComment", "postId: '" + Demo.WELCOME_POST + "', text: 'now'", "comment { id }")
                .get("createComment.comment.id");
        assertThat(app.mutate("ben", "updateComment", "id: '" + fresh + "', text: 'soon'", "clientMutationId")
                        .errors())
                .isEmpty();
        Comment changed = app.bean(CommentRepository.class)
                .update(
                        app.bean(Contexts.class).system(),
                        Demo.raw("Comment", 1).getValue(),
                        new CommentChange().setText("fixed"));
        assertThat(changed.text()).isEqualTo("fixed");
    }

    @Test
    void builtInErrorsCanBeReworded() {
        assertThat(app.as(null, "{ viewer { id } }").problem()).isEqualTo("UNAUTHENTICATED at viewer: Please sign in.");
    }

    @Test
    void aControllerGetsTheCallersRules() {
        Function<String, String> bearer = user -> "Bearer " + app.token("{'sub': '" + user + "'}");
        assertThat(app.get("/titles", "Authorization", bearer.apply("ben"))
                        .http()
                        .body())
                .isEqualTo("[\"Ideas for the school visit\"]");
        assertThat(app.get("/titles", "Authorization", bearer.apply("ada"))
                        .http()
                        .body())
                .isEqualTo("[]");
        assertThat(app.get("/titles").status()).isEqualTo(401);
        String rename = "/titles?id=" + URLEncoder.encode(Demo.WELCOME_POST, StandardCharsets.UTF_8) + "&title=";
        assertThat(app.post(rename + "New", "", "Authorization", bearer.apply("ada"))
                        .http()
                        .body())
                .isEqualTo("2");
        assertThat(app.post(rename + "New", "", "Authorization", bearer.apply("ben"))
                        .status())
                .isEqualTo(403);
        assertThat(app.post(rename + "New", "", "Authorization", bearer.apply("dev"))
                        .status())
                .isEqualTo(404);
        Answer invalid = app.post(rename, "", "Authorization", bearer.apply("ada"));
        assertThat(invalid.status() + " " + invalid.problem()).isEqualTo("400 BAD_REQUEST at : Title is too short");
    }

    @Test
    void aRepositoryHidesGuardedFieldsExceptFromTheSystem() {
        UserRepository users = app.bean(UserRepository.class);
        Context ben = app.bean(Contexts.class).of(Caller.of(Map.of("sub", "ben")));
        assertThat(users.loadAll(ben, List.of("ada", "nobody", "ben")).values())
                .containsExactly(new User("ada", "Ada", null), new User("ben", "Ben", "ben@example.com"));
        assertThat(users.load(ben.asSystem(), "ada").orElseThrow().email()).isEqualTo("ada@example.com");
        assertThatThrownBy(() -> users.delete(ben.asSystem(), "ada")).hasMessageContaining("other rows depend on it");
    }

    @Test
    void aContextCannotWriteOnceItsTransactionHasEnded() {
        Context leaked = app.bean(Contexts.class).system().transaction(context -> context);
        assertThatThrownBy(() -> app.bean(PostRepository.class)
                        .delete(leaked, Demo.raw("Post", 1).getValue()))
                .hasMessageContaining("transaction has ended");
    }
}
