package dev.baton.paging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The feed of a caller who is in more channels than a rule lists. */
class RootPagesTest {
    private static final int CHANNELS = 1100;
    private static final int FIRST = 100;
    private static final String PAGE = "{ posts(first: 2) { nodes { title } } }";

    private final App app = App.demo(Database.REAL);

    @BeforeEach
    void join() {
        app.collection("posts").deleteMany(new BsonDocument());
        insert(
                "channels",
                CHANNELS,
                i -> Demo.row("Channel", FIRST + i)
                        .append("workspaceId", Demo.raw("Workspace", 1))
                        .append("name", new BsonString("c" + i)));
        insert("channelMembers", CHANNELS, i -> inChannel(FIRST + i).append("userId", new BsonString("ben")));
        insert("posts", 3, i -> post(FIRST + CHANNELS - 1 - i, i));
    }

    private void insert(String collection, int count, IntFunction<BsonDocument> row) {
        app.collection(collection)
                .insertMany(IntStream.range(0, count).mapToObj(row).toList());
    }

    private static BsonDocument inChannel(int channel) {
        return new BsonDocument("channelId", Demo.raw("Channel", channel));
    }

    private static BsonDocument post(int channel, int time) {
        return inChannel(channel)
                .append("title", new BsonString("t" + time))
                .append("status", new BsonString("PUBLISHED"))
                .append("createdAt", new BsonDateTime(time));
    }

    private static String lastCommand(Answer answer) {
        return answer.commands().get(answer.commands().size() - 1).toJson();
    }

    @Test
    void aPageThatIsSoonFullIsJoined() {
        insert("posts", 600, i -> post(3, -1 - i));
        Answer answer = app.as("ben", PAGE);
        assertThat(answer.list("posts.nodes[*].title")).containsExactly("t2", "t1");
        assertThat(lastCommand(answer)).contains("$lookup");
    }

    @Test
    void aFewRowsAreJoinedToTheirEnd() {
        Answer answer = app.as("ben", "{ posts { totalCount nodes { title } } }");
        assertThat(answer.list("posts.nodes[*].title")).containsExactly("t2", "t1", "t0");
        assertThat(answer.value("posts.totalCount")).isEqualTo(3);
        assertThat(answer.commandNames()).doesNotContain("find posts");
    }

    @Test
    void behindManyRowsOfOthersTheParentsAreListedAfterAll() {
        insert("posts", 600, i -> post(3, 10 + i));
        insert("posts", 1, i -> post(FIRST, 1000));
        Answer page = app.as("ben", PAGE);
        assertThat(page.list("posts.nodes[*].title")).containsExactly("t1000", "t2");
        assertThat(page.commandNames()).endsWith("find posts");
        Answer count = app.as("ben", "{ posts { totalCount } }");
        assertThat(count.value("posts.totalCount")).isEqualTo(4);
        assertThat(lastCommand(count)).doesNotContain("$lookup");
    }
}
