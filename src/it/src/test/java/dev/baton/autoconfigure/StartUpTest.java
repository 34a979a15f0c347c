package dev.baton.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.RealMongo;
import dev.baton.workspaces.WorkspacesApplication;
import dev.baton.workspaces.generated.BatonConfiguration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Import;

@ExtendWith(OutputCaptureExtension.class)
class StartUpTest {
    private static App start(List<String> settings) {
        return new App(List.of(WorkspacesApplication.class), settings);
    }

    @Test
    void printsACurlLineThatWorks(CapturedOutput output) {
        try (App app = start(Database.EMBEDDED.settings())) {
            assertThat(output.getOut()).contains("http://localhost:" + app.port() + "/graphiql");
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
    void aRealDatabaseNeedsAnIssuer() {
        List<String> settings = List.of("spring.mongodb.uri=" + RealMongo.newDatabase(), "baton.indexes=off");
        assertThatThrownBy(() -> start(settings)).rootCause().hasMessageStartingWith("No token issuer is configured");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            server.address=0.0.0.0                        | the development issuer signs tokens for anyone
            spring.data.mongodb.uri=mongodb://localhost/x | Spring Boot 4 does not read it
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
