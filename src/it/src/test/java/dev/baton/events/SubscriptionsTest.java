package dev.baton.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.baton.data.Contexts;
import dev.baton.internal.events.EventDispatcher;
import dev.baton.internal.transport.stream.OpenConnections;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import dev.baton.testing.Socket;
import dev.baton.workspaces.generated.PostRepository;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** That something did not arrive is shown by a later event arriving in its place. */
@OnBothDatabases
class SubscriptionsTest {
    private static final String CREATED = "subscription($in: ID) { postCreated(channelId: $in) { node { title } } }";

    private final App app;

    SubscriptionsTest(Database database) {
        app = App.demo(database);
    }

    @AfterEach
    void disconnectingFreesEverything() {
        await().until(() -> app.bean(EventDispatcher.class).size() == 0
                && app.bean(OpenConnections.class).size() == 0);
    }

    private String post(String user, String channel, String title, String status) {
        return app.mutate(
                        user,
                        "createPost",
                        "channelId: '" + channel + "', title: '" + title + "', status: " + status,
                        "post { id }")
                .get("createPost.post.id");
    }

    private static String created(String title) {
        return "{'postCreated':{'node':{'title':'" + title + "'}}}";
    }

    @Test
    void eachSubscriberHearsWhatTheyMayReadAndAskedForInOrder() {
        try (Socket ben = Socket.of(app, "ben").subscribe(CREATED);
                Socket bensOtherTab = Socket.of(app, "ben").subscribe(CREATED);
                Socket ada = Socket.of(app, "ada").subscribe(CREATED);
                Socket cleo = Socket.of(app, "cleo").subscribe(CREATED, "in", Demo.BUDGET)) {
            post("ada", Demo.BUDGET, "private", "PUBLISHED");
            post("ada", Demo.GENERAL, "draft", "DRAFT");
            post("ada", Demo.GENERAL, "open", "PUBLISHED");
            post("ada", Demo.BUDGET, "last", "PUBLISHED");

            assertThat(ben.data()).isEqualTo(created("open"));
            assertThat(bensOtherTab.data()).isEqualTo(created("open"));
            assertThat(List.of(cleo.data(), cleo.data())).containsExactly(created("private"), created("last"));
            assertThat(List.of(ada.data(), ada.data(), ada.data(), ada.data()))
                    .containsExactly(created("private"), created("draft"), created("open"), created("last"));
        }
    }

    @Test
    void aSharedSubscriptionOutlivesItsFirstSubscriber() {
        try (Socket first = Socket.of(app, "ben").subscribe(CREATED);
                Socket second = Socket.of(app, "ben").subscribe(CREATED)) {
            assertThat(app.bean(EventDispatcher.class).size()).isEqualTo(1);
            first.send("{'type': 'complete', 'id': '1'}");
            first.settled();
            post("ada", Demo.GENERAL, "after", "PUBLISHED");
            assertThat(second.data()).isEqualTo(created("after"));
            first.settled();
        }
    }

    @Test
    void someoneRemovedFromAChannelGetsNothingMoreFromIt() {
        try (Socket cleo = Socket.of(app, "cleo").subscribe(CREATED)) {
            post("ada", Demo.BUDGET, "before", "PUBLISHED");
            assertThat(cleo.data()).isEqualTo(created("before"));
            app.collection("channelMembers").deleteOne(Demo.row("ChannelMember", 7));
            post("ada", Demo.BUDGET, "after", "PUBLISHED");
            post("ada", Demo.GENERAL, "elsewhere", "PUBLISHED");
            assertThat(cleo.data()).isEqualTo(created("elsewhere"));
        }
    }

    @Test
    void fieldRulesAndReferencesAreReadAfreshForEachEventAndCaller() {
        String query = "subscription { postCreated { node { viewerCanEdit author { name email } } } }";
        try (Socket ada = Socket.of(app, "ada").subscribe(query);
                Socket ben = Socket.of(app, "ben").subscribe(query)) {
            post("ada", Demo.GENERAL, "one", "PUBLISHED");
            assertThat(ada.data()).contains("'viewerCanEdit':true,'author':{'name':'Ada','email':'ada@example.com'}");
            assertThat(ben.message())
                    .contains("'viewerCanEdit':false,'author':{'name':'Ada','email':null}", "PERMISSION_DENIED");
            app.mutate("ada", "updateUser", "id: '" + App.id("User", "ada") + "', name: 'Lovelace'", "user { id }")
                    .data();
            post("ada", Demo.GENERAL, "two", "PUBLISHED");
            assertThat(ada.data()).contains("'name':'Lovelace'");
        }
    }

    @Test
    void anEdgesCursorContinuesItsConnection() {
        try (Socket ben =
                Socket.of(app, "ben").subscribe("subscription { postCreated(orderBy: TITLE_ASC) { cursor } }")) {
            post("ada", Demo.GENERAL, "!first", "PUBLISHED");
            String cursor = app.as("ben", "{ posts(first: 1, orderBy: TITLE_ASC) { edges { cursor } } }")
                    .get("posts.edges[0].cursor");
            assertThat(ben.data()).isEqualTo("{'postCreated':{'cursor':'" + cursor + "'}}");
        }
    }

    @Test
    void anUpdateIsToldAsItLeftTheRowAndAReferenceToARowIsNoUpdate() {
        try (Socket ben = Socket.of(app, "ben").subscribe("subscription { postUpdated { title version } }")) {
            String id = post("ada", Demo.GENERAL, "draft", "DRAFT");
            app.mutate("ada", "updatePost", "id: '" + id + "', title: 'still a draft'", "post { id }")
                    .data();
            app.mutate("ada", "createComment", "postId: '" + Demo.WELCOME_POST + "', text: 'hello'", "comment { id }")
                    .data();
            app.mutate("ada", "publishPost", "id: '" + id + "'", "post { id }").data();
            app.mutate("ada", "updatePost", "id: '" + id + "', title: 'final'", "post { id }")
                    .data();
            assertThat(ben.data()).isEqualTo("{'postUpdated':{'title':'still a draft','version':3}}");
            assertThat(ben.data()).isEqualTo("{'postUpdated':{'title':'final','version':4}}");
        }
    }

    @Test
    void aDeleteIsToldOnlyToThoseWhoCouldReadTheRowAndToNobodyWhenItsParentWentToo() {
        String query = "subscription { postDeleted }";
        String draft = post("ada", Demo.GENERAL, "draft", "DRAFT");
        String open = post("ada", Demo.GENERAL, "open", "PUBLISHED");
        try (Socket ada = Socket.of(app, "ada").subscribe(query);
                Socket ben = Socket.of(app, "ben").subscribe(query)) {
            app.mutate("ada", "deleteChannel", "id: '" + Demo.BUDGET + "'", "deletedId")
                    .data();
            app.mutate("ada", "deletePost", "id: '" + draft + "'", "deletedId").data();
            app.mutate("ada", "deletePost", "id: '" + open + "'", "deletedId").data();
            assertThat(ada.data()).contains(draft);
            assertThat(ada.data()).contains(open);
            assertThat(ben.data()).contains(open);
        }
    }

    @Test
    void aHooksWriteIsToldAndAnUndoneOneIsNot() {
        PostRepository posts = app.bean(PostRepository.class);
        String mine = post("ben", Demo.GENERAL, "mine", "PUBLISHED");
        try (Socket ben = Socket.of(app, "ben")
                .subscribe("subscription { postDeleted }")
                .subscribe(CREATED)
                .subscribe("subscription { notificationReceived { comment { text } } }")) {
            assertThatThrownBy(() -> app.bean(Contexts.class).system().transaction(context -> {
                        posts.delete(context, posts.id(mine));
                        throw new IllegalStateException("undo");
                    }))
                    .hasMessage("undo");
            app.mutate("ada", "createComment", "postId: '" + mine + "', text: 'nice'", "comment { id }")
                    .data();
            assertThat(ben.data()).isEqualTo("{'notificationReceived':{'comment':{'text':'nice'}}}");
        }
    }

    @Test
    void aSubscriptionIsRefusedAsAQueryWouldBe() {
        try (Socket nobody = Socket.of(app, null).start(CREATED);
                Socket unscoped = Socket.with(app, app.token("{'sub': 'ben', 'scope': 'workspaces:read'}"))
                        .start(CREATED);
                Socket ben = Socket.of(app, "ben").start(CREATED, "in", Demo.WELCOME_POST)) {
            assertThat(nobody.message()).contains("'type':'error'", "UNAUTHENTICATED", "'path':['postCreated']");
            assertThat(unscoped.message()).contains("'type':'error'", "posts:read");
            assertThat(ben.message()).contains("'type':'error'", "expected an ID of type Channel");
            assertThat(ben.start("subscription { postUpdated { comments(first: 101) { totalCount } } }")
                            .message())
                    .contains("'type':'error'", "from 0 to 100");
        }
    }
}
