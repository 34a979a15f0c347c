package dev.baton.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.ConnectionString;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import dev.baton.internal.store.Store;
import dev.baton.testing.RealMongo;
import dev.baton.workspaces.WorkspacesApplication;
import dev.baton.workspaces.generated.BatonConfiguration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

class TestApiTest {
    private static final String EMAIL = "query($id: ID!) { node(id: $id) { ... on User { name email } } }";

    @Test
    void insertsRowsAndAsksAsAnyCallerOnADatabaseOfItsOwn() {
        String configured = RealMongo.newDatabase();
        try (TestApi api = TestApi.start(
                WorkspacesApplication.class,
                "spring.application.json={\"spring.mongodb.uri\": \"" + configured + "\"}")) {
            assertThat(api.bean(Store.class).embedded()).isTrue();
            assertThat(api.anonymous().run("{ announcements { totalCount } }").get("announcements.totalCount"))
                    .isEqualTo(1);
            api.clear();
            assertThat(api.anonymous().run("{ announcements { totalCount } }").get("announcements.totalCount"))
                    .isEqualTo(0);

            List<String> ids =
                    api.insert("users", "{_id: 'zoe', name: 'Zoë', email: 'zoe@example.com'}", "{_id: 'yan'}");
            Map<String, String> zoe = Map.of("id", ids.get(0));
            assertThat(api.as("zoe").run(EMAIL, zoe).get("node.email")).isEqualTo("zoe@example.com");
            assertThat(api.as("yan").withRoles("admin").run(EMAIL, zoe).get("node.email"))
                    .isEqualTo("zoe@example.com");
            assertThat(api.as("new")
                            .withClaim("name", "New")
                            .run("{ viewer { name } }")
                            .get("viewer.name"))
                    .isEqualTo("New");
            assertThat(api.as("yan")
                            .withScopes()
                            .run("{ posts { totalCount } }")
                            .errorTypes())
                    .containsExactly("PERMISSION_DENIED");
            assertThat(api.anonymous().run(EMAIL, zoe).errorTypes()).containsExactly("UNAUTHENTICATED");

            TestResult denied = api.as("yan").run(EMAIL, zoe);
            assertThat(denied.partial("node.name")).isEqualTo("Zoë");
            assertThatThrownBy(() -> denied.get("node.name")).hasMessageContaining("PERMISSION_DENIED");
            assertThatThrownBy(() -> denied.partial("node.nmae")).hasMessageStartingWith("There is no nmae");

            TestResult both = api.as("yan").run("query($ids: [ID!]!) { nodes(ids: $ids) { id } }", Map.of("ids", ids));
            assertThat(both.get("nodes.id")).isEqualTo(ids);
            assertThat(both.get("nodes.1.id")).isEqualTo(ids.get(1));

            assertThatThrownBy(() -> api.insert("user", "{}")).hasMessageStartingWith("No type is stored in user.");
            assertThatThrownBy(() -> api.insert("users", "{}")).hasMessageEndingWith("needs an _id.");
            assertThatThrownBy(() -> api.as("yan").withClaim("exp", 1).run(EMAIL, zoe))
                    .hasMessageContaining("claims cannot hold");
        }
    }

    @Test
    void runsOnARealDatabaseOnlyIfTheTestNamesIt() {
        String uri = RealMongo.newDatabase();
        try (TestApi api =
                TestApi.start(WorkspacesApplication.class, "spring.mongodb.uri=" + uri, "baton.indexes=off")) {
            api.insert("users", "{_id: 'zoe', name: 'Zoe'}");
            assertThat(api.bean(Store.class).embedded()).isFalse();
            assertThat(api.as("zoe").run("{ viewer { name } }").get("viewer.name"))
                    .isEqualTo("Zoe");
        }
        assertThatThrownBy(() -> TestApi.start(OwnConnection.class, "own.uri=" + uri))
                .hasStackTraceContaining("another database than the test's");
        try (MongoClient client = MongoClients.create(uri)) {
            MongoDatabase database = client.getDatabase(new ConnectionString(uri).getDatabase());
            assertThat(database.getCollection("posts").countDocuments()).isZero();
        }
    }

    @EnableAutoConfiguration
    @Import(BatonConfiguration.class)
    static class OwnConnection {
        @Bean
        MongoConnectionDetails connection(Environment environment) {
            return () -> new ConnectionString(environment.getRequiredProperty("own.uri"));
        }
    }
}
