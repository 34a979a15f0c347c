package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class RacesTest {
    private final App app;

    RacesTest(Database database) {
        app = App.demo(database);
    }

    @Test
    void ofManyUpdatesWithOneVersionExactlyOneWins() {
        List<Answer> answers = App.race(
                10,
                i -> app.mutate(
                        "ada",
                        "updatePost",
                        "id: '" + Demo.WELCOME_POST + "', version: 1, priority: " + i,
                        "clientMutationId"));
        List<Integer> winners = IntStream.range(0, 10)
                .filter(i -> answers.get(i).errors().isEmpty())
                .boxed()
                .toList();
        assertThat(winners).hasSize(1);
        assertThat(answers.stream().flatMap(answer -> answer.problems().stream()))
                .hasSize(9)
                .allMatch(problem -> problem.startsWith("FAILED_PRECONDITION"));
        assertThat(app.rows("posts", Demo.row("Post", 1)).get(0))
                .containsEntry("version", new BsonInt32(2))
                .containsEntry("priority", new BsonInt32(winners.get(0)));
    }

    @Test
    void updatesWithNoVersionAllCount() {
        App.race(
                10,
                i -> app.mutate(
                                "ada",
                                "updatePost",
                                "id: '" + Demo.WELCOME_POST + "', priority: " + i,
                                "clientMutationId")
                        .data());
        assertThat(app.rows("posts", Demo.row("Post", 1)).get(0)).containsEntry("version", new BsonInt32(11));
    }

    @Test
    void ofManyCreatesWithOneNameTheRestAreToldItIsTaken() {
        List<Answer> answers = App.race(
                10,
                i -> app.mutate(
                        "ada",
                        "createChannel",
                        "workspaceId: '" + Demo.OBSERVATORY + "', name: 'new'",
                        "clientMutationId"));
        assertThat(answers.stream().flatMap(answer -> answer.problems().stream()))
                .hasSize(9)
                .containsOnly("BAD_REQUEST at createChannel: Name is already taken");
    }

    @Test
    void aChildCreatedWhileItsParentIsDeletedLeavesNoOrphan() {
        for (int round = 0; round < 8; round++) {
            String post = app.mutate(
                            "ada",
                            "createPost",
                            "channelId: '" + Demo.GENERAL + "', title: 't', status: PUBLISHED",
                            "post { id }")
                    .get("createPost.post.id");
            List<Answer> answers = App.race(
                    4,
                    i -> i == 0
                            ? app.mutate("ada", "deletePost", "id: '" + post + "'", "deletedId")
                            : app.mutate(
                                    i == 1 ? "ben" : "cleo",
                                    "createComment",
                                    "postId: '" + post + "', text: 'racing'",
                                    "clientMutationId"));
            assertThat(answers.get(0).errors()).isEmpty();
            assertThat(answers.stream().flatMap(answer -> answer.problems().stream()))
                    .allMatch(problem -> problem.startsWith("NOT_FOUND"));
        }
        assertThat(app.rows("comments", BsonDocument.parse("{text: 'racing'}"))).isEmpty();
        assertThat(app.collection("notifications").countDocuments()).isEqualTo(5);
    }

    @Test
    void manyFirstRequestsMakeOneViewer() {
        String subject = UUID.randomUUID().toString();
        app.token("{'sub': '" + subject + "'}");
        assertThat(App.race(6, i -> app.as(subject, "{ viewer { id } }").value("viewer.id")))
                .containsOnly(App.id("User", subject));
    }

    @Test
    void writesUnderOneParentQueueRatherThanConflict() {
        app.token("{'sub': 'ada'}");
        List<Answer> answers = App.race(
                24,
                i -> app.mutate(
                        "ada", "createPost", "channelId: '" + Demo.GENERAL + "', title: 'queued'", "clientMutationId"));
        assertThat(answers).allMatch(answer -> answer.errors().isEmpty());
        // An answer has the commands of all requests so far. Each holds its channel and its author once.
        assertThat(answers)
                .allMatch(answer -> answer.commandNames().stream()
                                .filter("update users"::equals)
                                .count()
                        <= 24);
        assertThat(app.rows("posts", BsonDocument.parse("{title: 'queued'}"))).hasSize(24);
    }
}
