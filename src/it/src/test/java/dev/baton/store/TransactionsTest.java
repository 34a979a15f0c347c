package dev.baton.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.MongoConnectionPoolClearedException;
import com.mongodb.ServerAddress;
import com.mongodb.client.MongoClient;
import com.mongodb.connection.ClusterId;
import com.mongodb.connection.ServerId;
import dev.baton.data.Contexts;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.workspaces.generated.CommentChange;
import dev.baton.workspaces.generated.CommentRepository;
import dev.baton.workspaces.generated.PostChange;
import dev.baton.workspaces.generated.PostRepository;
import dev.baton.workspaces.generated.types.PostStatus;
import example.manual.ManualApplication;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What only a replica set shows. */
class TransactionsTest {
    private final App app = App.seeded(ManualApplication.class, Database.REAL);

    private Answer createPost() {
        return app.mutate("ada", "createPost", "channelId: '" + Demo.GENERAL + "', title: 'once'", "post { title }");
    }

    private void failOnce(String command, String how) {
        app.bean(MongoClient.class)
                .getDatabase("admin")
                .runCommand(BsonDocument.parse(
                        "{configureFailPoint: 'failCommand', mode: {times: 2}, data: {failCommands: ['" + command
                                + "'], " + how + "}}"));
    }

    @Test
    void aMutationIsOneTransactionWithMajorityWriteConcern() {
        List<BsonDocument> commands = createPost().commands();
        assertThat(commands)
                .filteredOn(command -> command.containsKey("startTransaction"))
                .hasSize(1);
        assertThat(commands)
                .filteredOn(command -> Set.of("insert", "update").contains(command.getFirstKey()))
                .isNotEmpty()
                .allMatch(command -> command.containsKey("autocommit"));
        assertThat(commands)
                .filteredOn(command -> command.containsKey("commitTransaction"))
                .singleElement()
                .satisfies(commit ->
                        assertThat(commit.getDocument("writeConcern").get("w")).isEqualTo(new BsonString("majority")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            insert            | errorCode: 112
            find              | closeConnection: true
            commitTransaction | errorCode: 251
            commitTransaction | closeConnection: true
            """)
    void aTransientFailureIsRetriedAndTakesEffectOnce(String command, String how) {
        createPost();
        app.collection("posts").deleteMany(BsonDocument.parse("{title: 'once'}"));
        List<String> sent = app.bean(ManualApplication.Mailer.class).sent;
        sent.clear();
        failOnce(command, how);
        assertThat(createPost().value("createPost.post.title")).isEqualTo("once");
        assertThat(app.rows("posts", BsonDocument.parse("{title: 'once'}"))).hasSize(1);
        assertThat(sent).hasSize(1);
    }

    @Test
    void workThatMeetsAClearedPoolIsRunAgain() {
        AtomicBoolean first = new AtomicBoolean(true);
        ServerId server = new ServerId(new ClusterId(), new ServerAddress());
        String outcome = app.bean(Contexts.class).system().transaction(context -> {
            if (first.getAndSet(false)) {
                throw new MongoConnectionPoolClearedException(server, null);
            }
            return "second";
        });
        assertThat(outcome).isEqualTo("second");
    }

    @Test
    void aTeamsMongoTemplateJoinsTheTransaction() {
        createPost().data();
        assertThat(app.mutate(
                                "ada",
                                "createPost",
                                "channelId: '" + Demo.GENERAL + "', title: 'URGENT', priority: 100, tags: ['late']",
                                "clientMutationId")
                        .errors())
                .hasSize(1);
        assertThat(app.collection("audit").countDocuments()).isEqualTo(1);
    }

    /** The interleaving in which two transactions that only read each other's rows would both commit. */
    @Test
    void aParentThatIsDeletedInTheMiddleOfACreateLeavesNoOrphan() {
        AtomicBoolean first = new AtomicBoolean(true);
        CommentRepository comments = app.bean(CommentRepository.class);
        assertThatThrownBy(() -> app.bean(Contexts.class).system().transaction(context -> {
                    comments.count(context, null);
                    if (first.getAndSet(false)) {
                        app.mutate("ada", "deletePost", "id: '" + Demo.WELCOME_POST + "'", "deletedId")
                                .data();
                    }
                    return comments.create(
                            context,
                            new CommentChange()
                                    .setPostId(Demo.raw("Post", 1).getValue())
                                    .setAuthorId("ada")
                                    .setText("orphan"));
                }))
                .hasMessage("There is no Post with the ID given as 'postId'.");
        assertThat(app.rows("comments", BsonDocument.parse("{text: 'orphan'}"))).isEmpty();
    }

    @Test
    void aRepositoryJoinsATeamsOwnTransaction() {
        List<String> sent = app.bean(ManualApplication.Mailer.class).sent;
        sent.clear();
        TransactionTemplate teams =
                new TransactionTemplate(new MongoTransactionManager(app.bean(MongoDatabaseFactory.class)));
        for (String title : List.of("rolled back", "kept")) {
            teams.executeWithoutResult(status -> {
                app.bean(PostRepository.class)
                        .create(
                                app.bean(Contexts.class).system(),
                                new PostChange().setTitle(title).setStatus(PostStatus.DRAFT));
                assertThat(app.bean(PostRepository.class)
                                .count(app.bean(Contexts.class).system(), null))
                        .isEqualTo(10);
                if (!title.equals("kept")) {
                    status.setRollbackOnly();
                }
            });
        }
        assertThat(app.rows("posts", BsonDocument.parse("{channelId: null}")))
                .singleElement()
                .satisfies(row -> assertThat(row.getString("title").getValue()).isEqualTo("kept"));
        assertThat(sent).containsExactly("New post: kept");
    }
}
