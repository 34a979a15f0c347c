package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Updates;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import dev.baton.workspaces.WorkspacesApplication;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class IdempotencyTest {
    private static final String CREATE =
            "createPost(input: {channelId: \"" + Demo.GENERAL + "\", title: \"%s\"}) { post { id title } }";
    private static final BsonDocument ONCE = BsonDocument.parse("{title: 'once'}");

    private final Database database;
    private final App app;

    IdempotencyTest(Database database) {
        this.database = database;
        app = App.demo(database);
    }

    private static Answer send(App to, String user, String key, String fields) {
        return to.post(
                "/graphql",
                App.body("mutation { " + fields + " }"),
                "Authorization",
                "Bearer " + to.token("{'sub': '" + user + "'}"),
                "Idempotency-Key",
                key);
    }

    @Test
    void concurrentRetriesTakeEffectOnce() {
        assertThat(Set.copyOf(App.race(
                        8, i -> send(app, "ben", "k", CREATE.formatted("once")).data())))
                .hasSize(1);
        assertThat(app.rows("posts", ONCE)).hasSize(1);
    }

    @Test
    void aKeyBelongsToOneCallerAndEachFieldHasItsOwnRecord() {
        String two = "a: " + CREATE.formatted("once") + " b: " + CREATE.formatted("once");
        assertThat(send(app, "ben", "k", two).data())
                .isEqualTo(send(app, "ben", "k", two).data());
        send(app, "ada", "k", two).data();
        assertThat(app.rows("posts", ONCE)).hasSize(4);
    }

    @Test
    void theSameKeyWithAnotherInputOrMutationIsRefused() {
        send(app, "ben", "k", CREATE.formatted("once")).data();
        for (String other : List.of(
                CREATE.formatted("twice"), "deletePost(input: {id: \"" + Demo.BENS_DRAFT + "\"}) { deletedId }")) {
            assertThat(send(app, "ben", "k", other).problem())
                    .startsWith("BAD_REQUEST")
                    .endsWith("This Idempotency-Key was used for another mutation or input. Send a new key.");
        }
        assertThat(send(app, "ben", "k".repeat(256), CREATE.formatted("once")).problem())
                .contains("1 to 255 characters, but got 256");
    }

    @Test
    void aReplayIsReadUnderTodaysRules() {
        send(app, "ben", "k", CREATE.formatted("once")).data();
        assertThat(app.collection("_batonIdempotency").find().first().toJson()).doesNotContain("once");
        app.collection("posts").updateOne(ONCE, Updates.set("title", "edited"));
        assertThat(send(app, "ben", "k", CREATE.formatted("once")).value("createPost.post.title"))
                .isEqualTo("edited");
        app.collection("channelMembers").deleteOne(Demo.row("ChannelMember", 2));
        assertThat(send(app, "ben", "k", CREATE.formatted("once")).value("createPost.post"))
                .isNull();
    }

    @Test
    void aDeleteAndACustomMutationReplayWithTheNewClientMutationId() {
        String both =
                "publishPost(input: {id: \"%1$s\", clientMutationId: \"%2$s\"}) { clientMutationId } deletePost(input: {id: \"%1$s\"}) { deletedId }";
        for (String attempt : List.of("first", "second")) {
            assertThat(send(app, "ben", "k", both.formatted(Demo.BENS_DRAFT, attempt))
                            .data())
                    .isEqualTo(
                            "{'publishPost':{'clientMutationId':'%s'},'deletePost':{'deletedId':'%s'}}",
                            attempt, Demo.BENS_DRAFT);
        }
    }

    @Test
    void aFailureIsNotRecordedAndARecordLastsADay() {
        assertThat(send(app, "ben", "k", CREATE.formatted("")).problem()).endsWith("is too short");
        send(app, "ben", "k", CREATE.formatted("once")).data();
        MongoCollection<BsonDocument> records = app.collection("_batonIdempotency");
        assertThat(Duration.ofMillis(
                                records.find().first().getDateTime("expiresAt").getValue() - System.currentTimeMillis())
                        .toMinutes())
                .isBetween(1438L, 1440L);
        records.updateMany(new BsonDocument(), Updates.set("expiresAt", new BsonDateTime(0)));
        send(app, "ben", "k", CREATE.formatted("once")).data();
        assertThat(app.rows("posts", ONCE)).hasSize(2);
    }

    @Test
    void holdsAcrossInstancesOrARestart() {
        List<String> settings = database.settings();
        String create = "createWorkspace(input: {name: \"once\"}) { workspace { id } }";
        Set<String> answers = new HashSet<>();
        try (App first = new App(List.of(WorkspacesApplication.class), settings)) {
            if (database == Database.REAL) {
                try (App second = new App(List.of(WorkspacesApplication.class), settings)) {
                    answers.addAll(App.race(
                            6,
                            i -> send(i % 2 == 0 ? first : second, "ben", "k", create)
                                    .data()));
                }
            }
            answers.add(send(first, "ben", "k", create).data());
        }
        try (App later = new App(List.of(WorkspacesApplication.class), settings)) {
            answers.add(send(later, "ben", "k", create).data());
            assertThat(later.rows("workspaces", BsonDocument.parse("{name: 'once'}")))
                    .hasSize(1);
        }
        assertThat(answers).hasSize(1);
    }

    @Test
    void aRetryWithAFieldPutInFrontIsRefusedWhole() {
        send(app, "ben", "k", "a: " + CREATE.formatted("once")).data();
        assertThat(send(app, "ben", "k", "b: " + CREATE.formatted("new") + " a: " + CREATE.formatted("once"))
                        .problems())
                .hasSize(2);
        assertThat(app.rows("posts", ONCE)).hasSize(1);
    }
}
