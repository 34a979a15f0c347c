package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.baton.data.Contexts;
import dev.baton.internal.write.CascadeWorker;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import dev.baton.workspaces.WorkspacesApplication;
import dev.baton.workspaces.generated.ChannelChange;
import dev.baton.workspaces.generated.ChannelRepository;
import dev.baton.workspaces.generated.types.ChannelType;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.junit.jupiter.api.Test;

@OnBothDatabases
class SweepTest {
    private final List<String> settings;

    SweepTest(Database database) {
        settings = Stream.concat(database.settings().stream(), Stream.of("baton.limits.written-rows=7"))
                .toList();
    }

    /** Three channels of ten posts, each with three comments. */
    private static void fill(App app, int workspace) {
        app.collection("workspaces")
                .insertOne(Demo.row("Workspace", workspace).append("ownerId", new BsonString("owner")));
        add(app, "channels", "Channel", workspace, 3, "workspaceId", i -> Demo.raw("Workspace", workspace));
        add(app, "posts", "Post", workspace, 30, "channelId", i -> Demo.raw("Channel", workspace + i % 3));
        add(app, "comments", "Comment", workspace, 90, "postId", i -> Demo.raw("Post", workspace + i % 30));
    }

    private static void add(
            App app,
            String collection,
            String type,
            int first,
            int count,
            String field,
            IntFunction<BsonValue> parent) {
        app.collection(collection)
                .insertMany(IntStream.range(0, count)
                        .mapToObj(i -> Demo.row(type, first + i)
                                .append(field, parent.apply(i))
                                .append("name", new BsonString("n" + i)))
                        .toList());
    }

    private static void delete(App app, int workspace) {
        app.mutate("owner", "deleteWorkspace", "id: '" + Demo.id("Workspace", workspace) + "'", "deletedId")
                .data();
    }

    private static void awaitSweep(App app) {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> app.collection(CascadeWorker.JOBS).countDocuments() == 0);
    }

    @Test
    void aLargeCascadeIsSweptAfterwardsAndResumesAfterARestart() {
        Object expected;
        try (App app = new App(List.of(WorkspacesApplication.class), settings)) {
            app.as("owner", "{ viewer { id } }").data();
            fill(app, 1000);
            expected = app.snapshot();
            fill(app, 2000);
            delete(app, 2000);
            awaitSweep(app);
            assertThat(app.snapshot()).isEqualTo(expected);

            fill(app, 3000);
            long comments = app.collection("comments").countDocuments();
            app.bean(CascadeWorker.class).close();
            delete(app, 3000);
            assertThat(app.rows("workspaces", Demo.row("Workspace", 3000))).isEmpty();
            assertThat(app.collection("comments").countDocuments()).isEqualTo(comments);
            ChannelChange again = new ChannelChange()
                    .setId(Demo.raw("Channel", 3000).getValue())
                    .setName("again")
                    .setType(ChannelType.OPEN);
            assertThatThrownBy(() -> app.bean(ChannelRepository.class)
                            .create(app.bean(Contexts.class).system(), again))
                    .hasMessage("id is already taken");
        }
        try (App app = new App(List.of(WorkspacesApplication.class), settings)) {
            awaitSweep(app);
            assertThat(app.snapshot()).isEqualTo(expected);
        }
    }
}
