package example.conduit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.baton.test.TestApi;
import dev.baton.test.TestResult;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConduitTest {
    private static final TestApi API = TestApi.start(ConduitApplication.class);
    private static final String CREATE = "createArticle(title: 'Rye bread', description: '', body: '') { slug }";

    @BeforeEach
    void signIn() {
        API.clear();
        List.of("ada", "ben").forEach(user -> assertEquals(user, API.as(user).run("{ viewer { username } }").get("viewer.username")));
    }

    @AfterAll
    static void stop() {
        API.close();
    }

    private static TestResult write(String user, String field) {
        return API.as(user).run("mutation { " + field.replace('\'', '"') + " }");
    }

    @Test
    void aUserRenamesThemselvesAndIsFollowedOnce() {
        assertEquals("baker", write("ada", "updateMe(username: 'baker') { username }").get("updateMe.username"));
        assertEquals("Username is already taken", write("ben", "updateMe(username: 'baker') { id }").errors().get(0).get("message"));

        String follow = "follow(followeeUsername: 'baker') { id }";
        Object first = write("ben", follow).get("follow.id");
        assertEquals(first, write("ben", follow).get("follow.id"));
        assertEquals(List.of("BAD_REQUEST"), write("ada", follow).errorTypes());
        assertEquals(true, API.as("ben").run("{ profile(username: \"baker\") { following } }").get("profile.following"));

        assertEquals(first, write("ben", "unfollow(username: 'baker')").get("unfollow"));
        assertEquals(List.of("NOT_FOUND"), write("ben", "unfollow(username: 'baker')").errorTypes());
    }

    @Test
    void onlyItsAuthorChangesAnArticleAndItsSlugFollowsItsTitle() {
        assertEquals("rye-bread", write("ada", CREATE).get("createArticle.slug"));
        assertEquals("rye-bread-2", write("ben", CREATE).get("createArticle.slug"));
        String update = "updateArticle(slug: 'rye-bread', title: 'Dark rye') { slug }";
        assertEquals(List.of("PERMISSION_DENIED"), write("ben", update).errorTypes());
        assertEquals("dark-rye", write("ada", update).get("updateArticle.slug"));
    }

    @Test
    void anyoneReadsFavoritesAndCommentsUntilTheArticleIsDeleted() {
        write("ada", CREATE).get("createArticle");
        write("ben", "a: favorite(articleSlug: 'rye-bread') { id } b: favorite(articleSlug: 'rye-bread') { id }").get("b");
        write("ben", "addComment(articleSlug: 'rye-bread', body: 'Good.') { id }").get("addComment");
        String read = "{ article(slug: \"rye-bread\") { favorites { totalCount } comments { nodes { body } } } }";
        assertEquals(1, API.anonymous().run(read).get("article.favorites.totalCount"));
        assertEquals(List.of("Good."), API.anonymous().run(read).get("article.comments.nodes.body"));

        write("ben", "unfavorite(slug: 'rye-bread')").get("unfavorite");
        assertEquals(0, API.anonymous().run(read).get("article.favorites.totalCount"));
        write("ada", "deleteArticle(slug: 'rye-bread')").get("deleteArticle");
        assertEquals(null, API.anonymous().run(read).get("article"));
    }
}
