package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Updates;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.OnBothDatabases;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnBothDatabases
class MutationsTest {
    private final App app;

    MutationsTest(Database database) {
        app = App.demo(database);
    }

    private String refused(String user, String field, String input) {
        Object before = app.snapshot();
        String problem = app.mutate(user, field, input, "clientMutationId").problem();
        assertThat(app.snapshot()).isEqualTo(before);
        return problem;
    }

    private String make(String user, String field, String input, String row) {
        return app.mutate(user, field, input, row + " { id }").get(field + "." + row + ".id");
    }

    @Test
    void everyMutationOfTheBundledApiWorks() {
        Object before = app.snapshot();
        String ben = App.id("User", "ben");
        String workspace = make(
                "dev",
                "createWorkspace",
                "name: 'Mill', channels: [{name: 'flour'}, {name: 'yeast', type: PRIVATE}]",
                "workspace");
        String member = make(
                "dev",
                "addWorkspaceMember",
                "workspaceId: '" + workspace + "', userId: '" + ben + "'",
                "workspaceMember");
        String channel = make("dev", "createChannel", "workspaceId: '" + workspace + "', name: 'ovens'", "channel");
        String joined =
                make("ben", "addChannelMember", "channelId: '" + channel + "', userId: '" + ben + "'", "channelMember");
        String post = make("ben", "createPost", "channelId: '" + channel + "', title: 'Hot'", "post");
        String comment = make("ben", "createComment", "postId: '" + post + "', text: 'Very'", "comment");
        make("dev", "updateWorkspace", "id: '" + workspace + "', name: 'Windmill'", "workspace");
        make("dev", "updateChannel", "id: '" + channel + "', type: PRIVATE", "channel");
        make("ben", "updatePost", "id: '" + post + "', title: 'Hotter'", "post");
        make("ben", "publishPost", "id: '" + post + "'", "post");
        make("ben", "updateComment", "id: '" + comment + "', text: 'Very, very'", "comment");

        assertThat(app.as(
                                "ben",
                                "{ workspace(id: \"" + workspace
                                        + "\") { name channels { nodes { name type posts { nodes { title status version comments { nodes { text } } } } } } } }")
                        .data())
                .isEqualTo(
                        "{'workspace':{'name':'Windmill','channels':{'nodes':[{'name':'flour','type':'OPEN','posts':{'nodes':[]}},"
                                + "{'name':'ovens','type':'PRIVATE','posts':{'nodes':[{'title':'Hotter','status':'PUBLISHED','version':3,'comments':{'nodes':[{'text':'Very, very'}]}}]}}]}}}");

        List<String> deletes = List.of(
                "ben deleteComment " + comment,
                "ben deletePost " + post,
                "ben removeChannelMember " + joined,
                "dev deleteChannel " + channel,
                "ben removeWorkspaceMember " + member,
                "dev deleteWorkspace " + workspace);
        for (String delete : deletes) {
            String[] words = delete.split(" ", -1);
            assertThat(app.mutate(words[0], words[1], "id: '" + words[2] + "'", "deletedId")
                            .value(words[1] + ".deletedId"))
                    .isEqualTo(words[2]);
        }
        assertThat(app.snapshot()).isEqualTo(before);
        assertThat(app.mutate("ben", "updateUser", "id: '" + ben + "', name: 'Benno'", "user { name }")
                        .value("updateUser.user.name"))
                .isEqualTo("Benno");
        assertThat(app.send(
                                app.token("{'sub': 'ada', 'roles': ['admin']}"),
                                "mutation { createAnnouncement(input: {text: \"Hi\"}) { announcement { text } } }")
                        .data())
                .contains("Hi");
    }

    @Test
    void storesAPlainDocumentWithTheServersFields() {
        long start = System.currentTimeMillis();
        make(
                "ben",
                "createPost",
                "channelId: '" + Demo.GENERAL
                        + "', title: '$title', body: null, links: [{url: 'http://a', label: null}]",
                "post");
        BsonDocument row = app.rows("posts", new BsonDocument("title", new BsonString("$title")))
                .get(0);
        assertThat(row.remove("_id").isObjectId()).isTrue();
        assertThat(row.remove("createdAt"))
                .isEqualTo(row.remove("updatedAt"))
                .satisfies(time -> assertThat(time.asDateTime().getValue()).isGreaterThanOrEqualTo(start));
        assertThat(row)
                .isEqualTo(BsonDocument.parse(
                                "{authorId: 'ben', title: '$title', status: 'DRAFT', tags: [], links: [{url: 'http://a'}], version: 1}")
                        .append("channelId", Demo.raw("Channel", 1)));
    }

    @Test
    void anAbsentFieldStaysAndNullClears() {
        app.collection("posts").updateOne(Demo.row("Post", 1), Updates.set("legacy", true));
        BsonDocument expected = app.rows("posts", Demo.row("Post", 1)).get(0);
        make("ada", "updatePost", "id: '" + Demo.WELCOME_POST + "', priority: null, tags: ['a']", "post");
        BsonDocument row = app.rows("posts", Demo.row("Post", 1)).get(0);
        assertThat(row.getDateTime("updatedAt")).isGreaterThan(expected.getDateTime("updatedAt"));
        expected.remove("priority");
        assertThat(row)
                .isEqualTo(expected.append("tags", BsonArray.parse("['a']"))
                        .append("version", new BsonInt32(2))
                        .append("updatedAt", row.get("updatedAt")));
    }

    @Test
    void eachPayloadShowsTheStateAfterItsOwnWrite() {
        String update = ": updatePost(input: {id: \"" + Demo.WELCOME_POST
                + "\", title: \"%1$s\", clientMutationId: \"%1$s\"}) { clientMutationId post { title version } } ";
        assertThat(app.as("ada", "mutation { a" + update.formatted("x") + "b" + update.formatted("y") + "}")
                        .data())
                .isEqualTo(
                        "{'a':{'clientMutationId':'x','post':{'title':'x','version':2}},'b':{'clientMutationId':'y','post':{'title':'y','version':3}}}");
    }

    @Test
    void aMembershipEndedByOneFieldCountsInTheNext() {
        Answer answer = app.as("ben", """
                mutation($channel: ID!, $membership: ID!) {
                  a: createPost(input: {channelId: $channel, title: "in"}) { post { title } }
                  b: removeChannelMember(input: {id: $membership}) { deletedId }
                  c: createPost(input: {channelId: $channel, title: "out"}) { post { title } }
                }""", "channel", Demo.GENERAL, "membership", Demo.id("ChannelMember", 2));
        assertThat(answer.<String>partial("a.post.title")).isEqualTo("in");
        assertThat(answer.problem()).isEqualTo("PERMISSION_DENIED at c: You may not create this Post.");
    }

    @Test
    void anEdgesCursorContinuesTheConnectionInEitherOrder() {
        Answer made = app.mutate(
                "ben",
                "createPost",
                "channelId: '" + Demo.GENERAL + "', title: 'N'",
                "newest: postEdge { cursor } byTitle: postEdge(orderBy: TITLE_ASC) { cursor }");
        String query =
                "query($a: String, $b: String) { a: posts(first: 1, after: $a) { nodes { title } } b: posts(first: 1, after: $b, orderBy: TITLE_ASC) { nodes { title } } }";
        assertThat(app.as(
                                "ben",
                                query,
                                "a",
                                made.get("createPost.newest.cursor"),
                                "b",
                                made.get("createPost.byTitle.cursor"))
                        .list("*.nodes[0].title"))
                .containsExactly("Meteor watch on Saturday", "Parking on open nights");
    }

    @Test
    void refusesByTheErrorTable() {
        String post = "id: '" + Demo.WELCOME_POST + "'";
        assertThat(refused(null, "deletePost", post)).startsWith("UNAUTHENTICATED at deletePost");
        assertThat(refused(null, "publishPost", post)).startsWith("UNAUTHENTICATED at publishPost");
        assertThat(refused("ben", "updatePost", post + ", title: ''"))
                .isEqualTo("PERMISSION_DENIED at updatePost: You may not update this Post.");
        assertThat(refused("ben", "publishPost", post)).startsWith("PERMISSION_DENIED");
        assertThat(refused("ben", "createAnnouncement", "text: 'x'")).startsWith("PERMISSION_DENIED");
        assertThat(refused("ben", "createChannel", "workspaceId: '" + Demo.OBSERVATORY + "', name: 'budget'"))
                .startsWith("PERMISSION_DENIED");
        assertThat(refused("ada", "updatePost", post + ", version: 7"))
                .isEqualTo(
                        "FAILED_PRECONDITION at updatePost: This Post has changed since version 7. Fetch it and try again.");
        assertThat(refused("ada", "publishPost", "id: '" + Demo.GENERAL + "'"))
                .contains("BAD_REQUEST", "'input.id': expected an ID of type Post");
        assertThat(refused("ada", "createPost", "title: 't', channelId: '" + Demo.WELCOME_POST + "'"))
                .contains("BAD_REQUEST", "Channel is invalid: expected an ID of type Channel");
        assertThat(app.send(
                                app.token("{'sub': 'ada', 'scope': 'posts:read'}"),
                                "mutation { deletePost(input: {id: \"" + Demo.WELCOME_POST + "\"}) { deletedId } }")
                        .problem())
                .isEqualTo("PERMISSION_DENIED at deletePost: Writing Post needs the scope 'posts:write'.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            updatePost    | id: '%s', title: '', version: 9 | Post
            deletePost    | id: '%s'                        | Post
            publishPost   | id: '%s'                        | Post
            createComment | postId: '%s', text: ''          | Post
            createPost    | channelId: '%s', title: 't'     | Channel
            """)
    void aHiddenRowIsAnsweredLikeAMissingOne(String field, String input, String type) {
        assertThat(refused("ben", field, input.formatted(type.equals("Post") ? Demo.BUDGET_POST : Demo.BUDGET)))
                .startsWith("NOT_FOUND")
                .isEqualTo(refused("ben", field, input.formatted(Demo.id(type, 999))));
    }

    @Test
    void aCommentNotifiesThePostsAuthorUnlessTheyWroteIt() {
        app.collection("notifications").deleteMany(new BsonDocument());
        make("ada", "createComment", "postId: '" + Demo.WELCOME_POST + "', text: 'mine'", "comment");
        make("ben", "createComment", "postId: '" + Demo.WELCOME_POST + "', text: 'yours'", "comment");
        assertThat(app.as("ada", "{ viewer { notifications { nodes { comment { text } } } } }")
                        .list("viewer.notifications.nodes[*].comment.text"))
                .containsExactly("yours");
    }

    @Test
    void aCascadeTakesRowsThatTheCallerCannotSeeOrWrite() {
        app.send(
                        app.token("{'sub': 'ada', 'scope': 'workspaces:write'}"),
                        "mutation { deleteWorkspace(input: {id: \"" + Demo.OBSERVATORY + "\"}) { deletedId } }")
                .data();
        Map<String, Integer> left = new TreeMap<>();
        app.snapshot().forEach((collection, rows) -> left.put(collection, rows.size()));
        assertThat(left)
                .hasToString(
                        "{announcements=1, channelMembers=1, channels=1, comments=0, notifications=0, posts=1, users=4, workspaceMembers=0, workspaces=1}");
    }
}
