package dev.baton.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.ConnectionString;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.RealMongo;
import dev.baton.workspaces.WorkspacesApplication;
import dev.baton.workspaces.generated.BatonConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

@ExtendWith(OutputCaptureExtension.class)
class StartUpTest {
    private static App start(List<String> settings) {
        return new App(List.of(WorkspacesApplication.class), settings);
    }

    @Test
    void printsACurlLineThatWorks(CapturedOutput output) {
        try (App app = start(Database.EMBEDDED.settings())) {
            assertThat(output.getOut())
                    .contains("http://localhost:" + app.port() + "/graphiql")
                    .contains("Database  embedded, for development, in ");
            Matcher curl = Pattern.compile("curl \\S+/graphql .* -d '(.*)' -H 'Authorization: (.*)'")
                    .matcher(output.getOut());
            assertThat(curl.find()).isTrue();
            assertThat(app.post("/graphql", curl.group(1), "Authorization", curl.group(2))
                            .value("viewer.name"))
                    .isEqualTo("Ada");
        }
    }

    @Test
    void seedsOnceAndKeepsWhatWasChanged() {
        List<String> settings = Database.EMBEDDED.settings();
        try (App app = start(settings)) {
            assertThat(app.collection("announcements")
                            .deleteMany(new BsonDocument())
                            .getDeletedCount())
                    .isEqualTo(1);
            assertThatThrownBy(() -> start(settings)).rootCause().hasMessageContaining("is in use by another process");
        }
        try (App app = start(settings)) {
            assertThat(app.as("ada", "{ announcements { totalCount } posts { totalCount } }")
                            .data())
                    .isEqualTo("{'announcements':{'totalCount':0},'posts':{'totalCount':6}}");
        }
    }

    @Test
    void theEmbeddedDatabaseCanBeAskedForBesideSuchASetting() {
        try (App app = App.start(
                WorkspacesApplication.class,
                Database.EMBEDDED,
                "spring.mongodb.database=shop",
                "baton.embedded=true")) {
            assertThat(app.database().getName()).isEqualTo("shop");
            assertThat(app.as("ada", "{ viewer { name } }").value("viewer.name"))
                    .isEqualTo("Ada");
        }
    }

    @Test
    void theBannerNamesARealDatabase(CapturedOutput output) {
        ConnectionString address = new ConnectionString(RealMongo.newDatabase());
        start(List.of("spring.mongodb.uri=" + address, "baton.indexes=off", "baton.dev-issuer=true"))
                .close();
        assertThat(output.getOut())
                .contains("Database  " + address.getDatabase() + " on MongoDB at "
                        + address.getHosts().get(0))
                .doesNotContain("do not wait for memory");
    }

    @Test
    void aConnectionMadeInJavaIsNotTakenForTheEmbeddedDatabase() {
        List<String> settings = new ArrayList<>(Database.EMBEDDED.settings());
        settings.add("own.address=" + RealMongo.newDatabase());
        assertThatThrownBy(() -> new App(List.of(WorkspacesApplication.class, OwnConnection.class), settings))
                .rootCause()
                .hasMessageContaining("would be taken for the embedded database");
    }

    static class OwnConnection {
        @Bean
        MongoClientSettingsBuilderCustomizer address(Environment environment) {
            return client ->
                    client.applyConnectionString(new ConnectionString(environment.getRequiredProperty("own.address")));
        }
    }

    @Test
    void aRealDatabaseNeedsAnIssuer() {
        List<String> settings = List.of("spring.mongodb.uri=" + RealMongo.newDatabase(), "baton.indexes=off");
        assertThatThrownBy(() -> start(settings)).rootCause().hasMessageStartingWith("No token issuer is configured");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            server.address=0.0.0.0                        | the development issuer signs tokens for anyone
            spring.data.mongodb.uri=mongodb://localhost/x | Spring Boot 4 does not read it
            spring.data.mongodb.host=db                   | spring.data.mongodb.host is set, but Spring Boot 4 does not read it
            spring.data.mongodb.database=shop             | spring.data.mongodb.database is set
            spring.data.mongodb.additional-hosts[0]=db    | spring.data.mongodb.additional-hosts is set
            spring.mongodb.username=shop                  | spring.mongodb.username is set
            spring.mongodb.url=mongodb://localhost/x      | spring.mongodb.url is set
            MONGODB_URI=mongodb://localhost/x             | MONGODB_URI is set
            baton.limits.page-size=0                      | baton.limits.page-size must be from 1
            """)
    void refusesSettingsThatWouldMislead(String setting, String message) {
        assertThatThrownBy(() -> App.start(WorkspacesApplication.class, Database.EMBEDDED, setting))
                .rootCause()
                .hasMessageContaining(message);
    }

    @Test
    void namesAMissingImplementation() {
        assertThatThrownBy(() -> new App(List.of(WithoutExcerpts.class), Database.EMBEDDED.settings()))
                .hasStackTraceContaining(
                        "Post.excerpt: add a bean that implements dev.baton.workspaces.generated.PostExcerpt");
    }

    @EnableAutoConfiguration
    @Import(BatonConfiguration.class)
    static class WithoutExcerpts {}
}
