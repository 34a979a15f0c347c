package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.baton.client.BatonClient;
import dev.baton.client.RequestException;
import dev.baton.workspaces.api.client.AnnouncementsGraphQLQuery;
import dev.baton.workspaces.api.client.AnnouncementsProjectionRoot;
import dev.baton.workspaces.api.client.CreatePostGraphQLQuery;
import dev.baton.workspaces.api.client.CreatePostProjectionRoot;
import dev.baton.workspaces.api.client.DeletePostGraphQLQuery;
import dev.baton.workspaces.api.client.NodeGraphQLQuery;
import dev.baton.workspaces.api.client.NodeProjectionRoot;
import dev.baton.workspaces.api.client.NodesGraphQLQuery;
import dev.baton.workspaces.api.client.NodesProjectionRoot;
import dev.baton.workspaces.api.client.PostsGraphQLQuery;
import dev.baton.workspaces.api.client.PostsProjectionRoot;
import dev.baton.workspaces.api.client.UpdatePostGraphQLQuery;
import dev.baton.workspaces.api.client.UpdatePostProjectionRoot;
import dev.baton.workspaces.api.client.UsersGraphQLQuery;
import dev.baton.workspaces.api.client.UsersProjectionRoot;
import dev.baton.workspaces.api.types.AnnouncementConnection;
import dev.baton.workspaces.api.types.Channel;
import dev.baton.workspaces.api.types.CreatePostInput;
import dev.baton.workspaces.api.types.CreatePostPayload;
import dev.baton.workspaces.api.types.DateTimeFilter;
import dev.baton.workspaces.api.types.DeletePayload;
import dev.baton.workspaces.api.types.IdInput;
import dev.baton.workspaces.api.types.LinkInput;
import dev.baton.workspaces.api.types.Node;
import dev.baton.workspaces.api.types.Post;
import dev.baton.workspaces.api.types.PostFilter;
import dev.baton.workspaces.api.types.PostOrder;
import dev.baton.workspaces.api.types.PostStatus;
import dev.baton.workspaces.api.types.UpdatePostInput;
import dev.baton.workspaces.api.types.UpdatePostPayload;
import dev.baton.workspaces.api.types.User;
import dev.baton.workspaces.api.types.UserConnection;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs on the demo data, through a relay that notes each request. */
class ClientTest {
    private static final URI SERVER =
            URI.create(Objects.requireNonNullElse(System.getenv("BATON_URL"), "http://localhost:8080/graphql"));
    private static final String GENERAL = id("Channel:650300000000000000000001");
    private static final String WELCOME = id("Post:650500000000000000000001");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final List<JsonNode> sent = new CopyOnWriteArrayList<>();
    private HttpServer relay;
    private BatonClient client;

    private static String id(String plain) {
        return Base64.getEncoder().encodeToString(plain.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] post(URI to, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(to)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body));
        return HTTP.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .join()
                .body();
    }

    @BeforeEach
    void signInAsBen() throws IOException {
        String token = JsonMapper.shared()
                .readTree(post(SERVER.resolve("/dev/token"), "{\"sub\": \"ben\"}"))
                .get("access_token")
                .asString();
        relay = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        relay.createContext("/", exchange -> {
            try (exchange) {
                sent.add(JsonMapper.shared().readTree(exchange.getRequestBody()));
                byte[] answer = post(
                        SERVER,
                        lastSent().toString(),
                        "Authorization",
                        exchange.getRequestHeaders().getFirst("Authorization"));
                exchange.sendResponseHeaders(200, answer.length);
                exchange.getResponseBody().write(answer);
            }
        });
        relay.start();
        client = new BatonClient(
                URI.create("http://localhost:" + relay.getAddress().getPort()), () -> token);
    }

    @AfterEach
    void stopRelay() {
        relay.stop(0);
    }

    private JsonNode lastSent() {
        return sent.get(sent.size() - 1);
    }

    @Test
    void noServerIsOnTheClassPath() {
        for (String name : List.of(
                "dev.baton.internal.model.Model",
                "org.springframework.core.Ordered",
                "com.netflix.graphql.dgs.DgsComponent",
                "org.bson.BsonValue")) {
            assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
        }
    }

    @Test
    void iteratesAConnectionAcrossPages() {
        Stream<Post> posts = client.rows(
                PostsGraphQLQuery.newRequest()
                        .first(3)
                        .orderBy(PostOrder.TITLE_ASC)
                        .build(),
                new PostsProjectionRoot<>().nodes().title().author().name(),
                Post.class);
        assertThat(sent).isEmpty();
        assertThat(posts.map(post -> post.getAuthor().getName() + ": " + post.getTitle()))
                .containsExactly(
                        "Ben: Ideas for the school visit",
                        "Cleo: Meteor watch on Saturday",
                        "Ben: Parking on open nights",
                        "Ada: Welcome to the observatory");
        assertThat(sent).hasSize(2);
        assertThat(sent.get(1).get("query")).isEqualTo(sent.get(0).get("query"));
    }

    @Test
    void fetchesOnlyThePagesOfANestedConnectionThatAreUsed() {
        Stream<Post> posts = client.rows(
                NodeGraphQLQuery.newRequest().id(GENERAL).build(),
                new NodeProjectionRoot<>()
                        .onChannel()
                        .posts(1, null, null, null, null, PostOrder.CREATED_AT_ASC)
                        .nodes()
                        .title(),
                Post.class,
                "posts");
        assertThat(posts.limit(2).map(Post::getTitle))
                .containsExactly("Welcome to the observatory", "Parking on open nights");
        assertThat(sent).hasSize(2);
    }

    @Test
    void sendsValuesAsVariablesAndTellsAbsentFromNull() {
        String title = "\" } ) { $x \\ é 🔭";
        Post made = client.send(
                        CreatePostGraphQLQuery.newRequest()
                                .input(CreatePostInput.newBuilder()
                                        .channelId(GENERAL)
                                        .title(title)
                                        .body("text")
                                        .priority(7)
                                        .links(List.of(LinkInput.newBuilder()
                                                .url("https://example.com")
                                                .build()))
                                        .build())
                                .build(),
                        new CreatePostProjectionRoot<>()
                                .post()
                                .id()
                                .title()
                                .createdAt()
                                .status(),
                        CreatePostPayload.class)
                .getPost();
        try {
            assertThat(lastSent().get("query").asString())
                    .contains("createPost(input: $input)")
                    .doesNotContain("\"");
            assertThat(made.getTitle()).isEqualTo(title);
            assertThat(made.getStatus()).as("the server's default").isEqualTo(PostStatus.DRAFT);

            Post changed = client.send(
                            UpdatePostGraphQLQuery.newRequest()
                                    .input(UpdatePostInput.newBuilder()
                                            .id(made.getId())
                                            .priority(null)
                                            .build())
                                    .build(),
                            new UpdatePostProjectionRoot<>().post().body().priority(),
                            UpdatePostPayload.class)
                    .getPost();
            assertThat(lastSent().at("/variables/input").propertyNames()).containsExactlyInAnyOrder("id", "priority");
            assertThat(changed.getPriority()).isNull();
            assertThat(changed.getBody()).isEqualTo("text");

            PostFilter then = PostFilter.newBuilder()
                    .createdAt(
                            DateTimeFilter.newBuilder().eq(made.getCreatedAt()).build())
                    .build();
            assertThat(client.rows(
                                    PostsGraphQLQuery.newRequest().filter(then).build(),
                                    new PostsProjectionRoot<>().nodes().id(),
                                    Post.class)
                            .map(Post::getId))
                    .containsExactly(made.getId());
        } finally {
            client.send(
                    DeletePostGraphQLQuery.newRequest()
                            .input(IdInput.newBuilder().id(made.getId()).build())
                            .build(),
                    null,
                    DeletePayload.class);
        }
    }

    @Test
    void readsEachNodeAsItsOwnClass() {
        NodesProjectionRoot<?, ?> projection = new NodesProjectionRoot<>().id();
        projection.onPost().createdAt().excerpt(10);
        projection.onChannel().name();
        List<Node> nodes = client.list(
                NodesGraphQLQuery.newRequest()
                        .ids(List.of(WELCOME, id("User:none"), GENERAL))
                        .build(),
                projection,
                Node.class);
        assertThat(((Post) nodes.get(0)).getCreatedAt()).isEqualTo(Instant.parse("2026-01-05T09:00:00Z"));
        assertThat(((Post) nodes.get(0)).getExcerpt()).hasSizeBetween(5, 10);
        assertThat(nodes.get(1)).isNull();
        assertThat(((Channel) nodes.get(2)).getName()).isEqualTo("general");
    }

    @Test
    void anErrorIsThrownWithWhatCameBesideIt() {
        assertThatThrownBy(() -> client.send(
                        UsersGraphQLQuery.newRequest().first(2).build(),
                        new UsersProjectionRoot<>().nodes().email(),
                        UserConnection.class))
                .isInstanceOfSatisfying(RequestException.class, refused -> {
                    assertThat(refused.problems())
                            .map(each -> each.type() + " " + each.path())
                            .containsExactly("PERMISSION_DENIED users.nodes.0.email");
                    assertThat(refused.partial(UserConnection.class).getNodes())
                            .map(User::getEmail)
                            .containsExactly(null, "ben@example.com");
                });
    }

    @Test
    void worksWithNoTokenAndSaysWhyABadOneFails() {
        AnnouncementsGraphQLQuery query = AnnouncementsGraphQLQuery.newRequest().build();
        AnnouncementsProjectionRoot<?, ?> count = new AnnouncementsProjectionRoot<>().totalCount();
        assertThat(new BatonClient(SERVER, () -> null)
                        .send(query, count, AnnouncementConnection.class)
                        .getTotalCount())
                .isPositive();
        assertThatThrownBy(() -> new BatonClient(SERVER, () -> "bad").send(query, count, AnnouncementConnection.class))
                .isInstanceOfSatisfying(
                        RequestException.class,
                        refused -> assertThat(refused.status()).isEqualTo(401));
    }

    @Test
    void refusesAPagingThatCouldNotWork() {
        PostsGraphQLQuery all = PostsGraphQLQuery.newRequest().build();
        assertThatThrownBy(() -> client.rows(all, new PostsProjectionRoot<>().totalCount(), Post.class))
                .hasMessage("To page, select nodes of posts.");
        assertThatThrownBy(() -> client.rows(
                        PostsGraphQLQuery.newRequest().last(2).build(),
                        new PostsProjectionRoot<>().nodes().id(),
                        Post.class))
                .hasMessageContaining("give first, not last");
        assertThatThrownBy(() -> client.rows(
                                PostsGraphQLQuery.newRequest().first(0).build(),
                                new PostsProjectionRoot<>().nodes().id(),
                                Post.class)
                        .toList())
                .hasMessageContaining("leads no further");
        assertThatThrownBy(() ->
                        client.rows(all, new UsersProjectionRoot<>().nodes().email(), Post.class))
                .hasMessageStartingWith("Post has no field email.");
    }
}
