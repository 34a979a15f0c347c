package dev.baton.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.mongodb.client.MongoClient;
import dev.baton.internal.events.EventDispatcher;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a replica set can show. */
class ChangeStreamTest {
    private static final String CREATED = "subscription { postCreated { node { title } } }";

    private final App app = App.demo(Database.REAL);

    @AfterEach
    void stopFailing() {
        admin("{configureFailPoint: 'failCommand', mode: 'off'}");
        await().until(() -> app.bean(EventDispatcher.class).size() == 0);
    }

    private void admin(String command) {
        app.bean(MongoClient.class).getDatabase("admin").runCommand(BsonDocument.parse(command));
    }

    private void fail(int times, String data) {
        admin("{configureFailPoint: 'failCommand', mode: {times: " + times + "}, data: {" + data + "}}");
    }

    private void insertPost(String title) {
        app.insert(
                "posts",
                "{channelId: {$oid: '" + Demo.raw("Channel", 1).getValue()
                        + "'}, authorId: 'ada', status: 'PUBLISHED', title: '" + title + "'}");
    }

    @Test
    void commandsForAnEventDoNotGrowWithItsSubscribers() {
        String query =
                "subscription { postCreated { node { viewerCanEdit author { name } channel { name viewerIsMember workspace { viewerIsAdmin } } comments { totalCount nodes { id } } } } }";
        List<Socket> sockets = new ArrayList<>();
        List<Long> commands = new ArrayList<>();
        for (int size : List.of(2, 30)) {
            while (sockets.size() < size) {
                String user = "listener" + sockets.size();
                app.insert(
                        "workspaceMembers",
                        "{workspaceId: {$oid: '" + Demo.raw("Workspace", 1).getValue() + "'}, userId: '" + user
                                + "', role: '" + (sockets.size() == 1 ? "ADMIN" : "MEMBER") + "'}");
                app.insert(
                        "channelMembers",
                        "{channelId: {$oid: '" + Demo.raw("Channel", 1).getValue() + "'}, userId: '" + user + "'}");
                sockets.add(Socket.of(app, user).subscribe(query));
            }
            app.eventCommands().clear();
            insertPost("to " + size);
            for (int i = 0; i < size; i++) {
                assertThat(sockets.get(i).data())
                        .contains("'viewerIsAdmin':" + (i == 1), "'name':'Ada'", "'totalCount':0");
            }
            commands.add(List.copyOf(app.eventCommands()).stream()
                    .filter(name -> name.equals("find"))
                    .count());
            assertThat(List.copyOf(app.eventCommands()).stream().filter(name -> name.equals("aggregate")))
                    .hasSizeLessThanOrEqualTo(3);
        }
        sockets.forEach(Socket::close);
        assertThat(commands.get(1)).isEqualTo(commands.get(0)).isBetween(1L, 10L);
    }

    @Test
    void anUpdateOfOnlyBatonsOwnFieldsIsNoEventButAReplacementIs() {
        try (Socket ben = Socket.of(app, "ben").subscribe("subscription { postUpdated { title } }")) {
            BsonDocument welcome = Demo.row("Post", 1);
            app.collection("posts").updateOne(welcome, BsonDocument.parse("{$inc: {_batonLock: 1}}"));
            app.collection("posts")
                    .replaceOne(welcome, app.rows("posts", welcome).get(0).append("title", new BsonString("replaced")));
            app.collection("posts")
                    .updateOne(welcome, BsonDocument.parse("{$inc: {_batonLock: 1}, $set: {title: 'both'}}"));
            assertThat(ben.data()).contains("replaced");
            assertThat(ben.data()).contains("both");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "failCommands: ['getMore', 'aggregate'], closeConnection: true",
                "failCommands: ['getMore'], errorCode: 237",
                "failCommands: ['find'], errorCode: 11602"
            })
    void noEventIsLostOrRepeatedWhenTheDatabaseFails(String failure) {
        try (Socket ben = Socket.of(app, "ben").subscribe(CREATED)) {
            insertPost("0");
            assertThat(ben.data()).contains("'0'");
            fail(4, failure);
            IntStream.range(1, 6).forEach(i -> insertPost("" + i));
            IntStream.range(1, 6).forEach(i -> assertThat(ben.data()).contains("'" + i + "'"));
            insertPost("last");
            assertThat(ben.data()).contains("last");
        }
    }

    @Test
    void whenHistoryIsGoneSubscribersAreToldToRefetchAndTheServerStopsAsking() {
        try (Socket ben = Socket.of(app, "ben").subscribe(CREATED)) {
            fail(1000, "failCommands: ['getMore'], errorCode: 286");
            assertThat(ben.message()).contains("'type':'error'", "'key':'refetch'", "UNAVAILABLE");
            await().until(() -> Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().equals("baton-events")));

            admin("{configureFailPoint: 'failCommand', mode: 'off'}");
            ben.subscribe(CREATED);
            insertPost("again");
            assertThat(ben.data()).contains("again");
        }
    }

    @Test
    void aDeleteWhoseRowWasNotKeptIsNeverSilent() {
        String images = "{collMod: 'posts', changeStreamPreAndPostImages: {enabled: %s}}";
        app.database().runCommand(BsonDocument.parse(images.formatted(false)));
        try (Socket ben = Socket.of(app, "ben").subscribe("subscription { postDeleted }")) {
            app.collection("posts").deleteOne(Demo.row("Post", 1));
            assertThat(ben.message()).contains("'key':'refetch'").doesNotContain(Demo.WELCOME_POST);
        } finally {
            app.database().runCommand(BsonDocument.parse(images.formatted(true)));
        }
    }
}
