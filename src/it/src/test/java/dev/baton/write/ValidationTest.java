package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@OnBothDatabases
class ValidationTest {
    private final App app;

    ValidationTest(Database database) {
        app = App.demo(database);
    }

    private Answer refused(String field, String input) {
        Object before = app.snapshot();
        Answer answer = app.mutate("ada", field, input, "clientMutationId");
        assertThat(app.snapshot()).isEqualTo(before);
        return answer;
    }

    private static String extensions(JsonNode error) {
        return error.get("extensions").toString().replace('"', '\'');
    }

    @Test
    void givesOneErrorForEachFieldInOneAnswer() {
        Answer answer = refused(
                "updatePost",
                "id: '" + Demo.WELCOME_POST + "', title: '', status: null, priority: 101, tags: [" + "'t',".repeat(21)
                        + "]");
        assertThat(answer.problems())
                .containsExactly(
                        "BAD_REQUEST at updatePost: Title is too short",
                        "BAD_REQUEST at updatePost: Status is required",
                        "BAD_REQUEST at updatePost: Priority must be less than or equal to 100",
                        "BAD_REQUEST at updatePost: Tags has too many items");
        assertThat(extensions(answer.errors().get(0)))
                .contains(
                        "'key':'title','messages':['is too short'],'fullMessages':['Title is too short'],'index':null,'subErrors':[]");
    }

    @Test
    void aFaultInAListNamesItsItem() {
        Answer answer =
                refused("createWorkspace", "name: 'x', channels: [{name: 'fine'}, {name: '!'}, {name: 'fine'}]");
        assertThat(answer.problems())
                .containsExactly(
                        "BAD_REQUEST at createWorkspace: Name is too short",
                        "BAD_REQUEST at createWorkspace: Channels is invalid");
        assertThat(extensions(answer.errors().get(1)))
                .contains("'key':'channels'")
                .contains(
                        "'subErrors':["
                                + "{'key':'name','messages':['is too short','is invalid'],'fullMessages':['Name is too short','Name is invalid'],'index':1,'subErrors':[]},"
                                + "{'key':'name','messages':['is already taken'],'fullMessages':['Name is already taken'],'index':2,'subErrors':[]}]");
        Answer links = refused(
                "createPost",
                "channelId: '" + Demo.GENERAL
                        + "', title: 't', links: [{url: 'https://a'}, {url: 'javascript:https://a'}]");
        assertThat(extensions(links.errors().get(0)))
                .contains(
                        "'key':'links'",
                        "{'key':'url','messages':['is invalid'],'fullMessages':['Url is invalid'],'index':1");
    }

    @Test
    void lengthsCountCharacters() {
        IntFunction<String> title = length -> "id: '" + Demo.WELCOME_POST + "', title: '" + "🔭".repeat(length) + "'";
        assertThat(refused("updatePost", title.apply(201)).problem()).endsWith("Title is too long");
        assertThat(refused("createComment", "postId: '" + Demo.WELCOME_POST + "', text: '🔭'")
                        .problem())
                .endsWith("Text is too short");
        assertThat(app.mutate("ada", "updatePost", title.apply(200), "post { title }")
                        .value("updatePost.post.title"))
                .isEqualTo("🔭".repeat(200));
    }

    @Test
    void textThatBsonCannotHoldIsRefused() {
        String body =
                "{\"query\": \"mutation($name: String!) { createWorkspace(input: {name: $name}) { clientMutationId } }\", \"variables\": {\"name\": \"ab\\ud83d\"}}";
        assertThat(app.post("/graphql", body, "Authorization", "Bearer " + app.token("{'sub': 'ada'}"))
                        .problem())
                .isEqualTo("BAD_REQUEST at createWorkspace: Name is not valid Unicode");
    }

    @Test
    void aClashIsReportedOnTheRightKey() {
        Function<Answer, String> clash =
                answer -> answer.errors().get(0).at("/extensions/key").asString() + " " + answer.problem();
        assertThat(clash.apply(refused("createChannel", "workspaceId: '" + Demo.OBSERVATORY + "', name: 'general'")))
                .isEqualTo("name BAD_REQUEST at createChannel: Name is already taken");
        assertThat(clash.apply(refused("updateChannel", "id: '" + Demo.TELESCOPE + "', name: 'general'")))
                .startsWith("name BAD_REQUEST");
        assertThat(clash.apply(refused(
                        "addWorkspaceMember",
                        "workspaceId: '" + Demo.OBSERVATORY + "', userId: '" + App.id("User", "ben") + "'")))
                .isEqualTo("userId BAD_REQUEST at addWorkspaceMember: User is already taken");
        assertThat(app.mutate("ada", "updateChannel", "id: '" + Demo.GENERAL + "', name: 'general'", "clientMutationId")
                        .errors())
                .isEmpty();
    }

    @Test
    void aClashIsToldTogetherWithOtherFaults() {
        assertThat(refused("updateChannel", "id: '" + Demo.TELESCOPE + "', name: 'general', type: null")
                        .problems())
                .containsExactly(
                        "BAD_REQUEST at updateChannel: Type is required",
                        "BAD_REQUEST at updateChannel: Name is already taken");
    }

    @Test
    void aCreateNestsAtMostAThousandRows() {
        String channels =
                IntStream.range(0, 1001).mapToObj(i -> "{name: 'c" + i + "'}").collect(Collectors.joining());
        assertThat(refused("createWorkspace", "name: 'big', channels: [" + channels + "]")
                        .problem())
                .endsWith("expected at most 1000 rows to create, but got 1001.");
    }
}
