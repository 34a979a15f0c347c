package dev.baton.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.model.Collation;
import com.mongodb.client.model.IndexOptions;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.store.index.IndexPlan;
import dev.baton.internal.store.index.IndexSpec;
import dev.baton.internal.store.setup.Indexes;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.workspaces.WorkspacesApplication;
import java.util.List;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.springframework.data.mongodb.MongoDatabaseFactory;

class IndexesTest {
    private static App start(List<String> database, String mode) {
        return new App(
                List.of(WorkspacesApplication.class),
                Stream.concat(database.stream(), Stream.of("baton.indexes=" + mode))
                        .toList());
    }

    @Test
    void thePlanFollowsConnectionsAndRules() {
        List<String> plan = IndexPlan.of(
                        App.demo(Database.EMBEDDED).bean(GeneratedApi.class).model())
                .stream()
                .map(IndexSpec::toString)
                .toList();
        assertThat(plan)
                .contains(
                        "posts(channelId, createdAt, _id)",
                        "posts(createdAt, _id)",
                        "comments(postId, _id)",
                        "channelMembers(userId, channelId)",
                        "workspaces(ownerId, _id)",
                        "unique channels(workspaceId, name)",
                        "notifications(commentId)")
                .doesNotContain("posts(channelId)", "comments(createdAt, _id)");
    }

    @Test
    void offLeavesThemVerifyNamesThemAndCreateBuildsThem() {
        List<String> database = Database.REAL.settings();
        try (App app = start(database, "off")) {
            assertThat(app.database().listCollectionNames()).isEmpty();
            app.insert(
                    "channels",
                    "{workspaceId: 1, name: 'a'}",
                    "{workspaceId: 1, name: 'a'}",
                    "{name: 'orphan'}",
                    "{name: 'orphan'}");
            assertThatThrownBy(() -> start(database, "verify"))
                    .rootCause()
                    .hasMessageContaining("posts(channelId, createdAt, _id)");
            assertThatThrownBy(() -> start(database, "create"))
                    .rootCause()
                    .hasMessageContaining(
                            "unique channels(workspaceId, name) cannot be built, because stored rows hold duplicates");
            app.collection("channels").deleteOne(BsonDocument.parse("{name: 'a'}"));
        }
        start(database, "create").close();
        start(database, "verify").close();
    }

    @Test
    void anIndexThatSharesItsKeysWithAnotherIsNotNamed() {
        App app = App.demo(Database.REAL);
        List<String> keys = List.of("name", "_id");
        BsonDocument pattern = Store.ascending(keys);
        Store store = new Store(app.bean(MongoDatabaseFactory.class), false, true);
        List<IndexSpec> plan = List.of(
                new IndexSpec("twins", keys, false, List.of(), false),
                new IndexSpec("collated", keys, false, List.of(), false),
                new IndexSpec("plain", keys, false, List.of(), false));
        IndexOptions french = new IndexOptions()
                .name("fr")
                .collation(Collation.builder().locale("fr").build());
        app.collection("twins").createIndex(pattern);
        app.collection("twins").createIndex(pattern, french);
        app.collection("collated").createIndex(pattern, french);
        app.collection("plain").createIndex(pattern);
        assertThat(new Indexes(store).missing(plan)).map(IndexSpec::collection).containsExactly("collated");
        assertThat(plan).map(index -> store.hint(index.collection(), keys)).containsExactly(null, null, pattern);
    }

    @Test
    void aFeedSurvivesTheLossOfTheIndexThatItNames() {
        try (App app = start(Database.REAL.settings(), "create")) {
            app.insert("workspaces", "{_id: 1, ownerId: 'ada'}");
            app.insert("channels", "{_id: 2, workspaceId: 1}");
            app.insert("channelMembers", "{channelId: 2, userId: 'ada'}");
            app.insert("posts", "{channelId: 2, authorId: 'ada', title: 'kept'}");
            app.collection("posts").dropIndexes();
            assertThat(app.as("ada", "{ posts { nodes { title } } }").list("posts.nodes[*].title"))
                    .containsExactly("kept");
        }
    }
}
