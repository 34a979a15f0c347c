package dev.baton.internal.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Demo;
import dev.baton.testing.Socket;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private final App app = App.demo(Database.EMBEDDED);

    private Answer scrape(String path, String wish) {
        return app.get(path, "Authorization", "Bearer " + app.token(wish));
    }

    /** The sum of the series that start so. */
    private double value(String series) {
        return scrape("/actuator/prometheus", "{'sub': 'prometheus', 'scope': 'metrics:read'}")
                .http()
                .body()
                .lines()
                .filter(line -> line.startsWith(series.replace('\'', '"')))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    private double rise(String series, Runnable work) {
        double before = value(series);
        work.run();
        return value(series) - before;
    }

    @Test
    void onlyATokenWithTheScopeMayScrape() {
        assertThat(app.get("/actuator/prometheus").status()).isEqualTo(401);
        assertThat(scrape("/actuator/prometheus", "{'sub': 'ada', 'roles': ['admin']}")
                        .status())
                .isEqualTo(403);
        assertThat(scrape("/actuator/%70rometheus", "{'sub': 'ada'}").status()).isEqualTo(403);
        assertThat(value("jvm_memory_used_bytes")).isPositive();
        assertThat(scrape("/actuator/env", "{'sub': 'prometheus', 'scope': 'metrics:read'}")
                        .status())
                .isEqualTo(404);
    }

    @Test
    void operationsCustomFieldsAndCommandsAreTimed() {
        Runnable query = () -> app.as("ada", "{ posts(first: 3) { nodes { excerpt } } }");
        assertThat(rise("baton_operations_seconds_count{name='(anonymous)',outcome='ok',type='query'}", query))
                .isOne();
        assertThat(rise("baton_custom_fields_seconds_count{field='Post.excerpt',outcome='ok'}", query))
                .isEqualTo(3);
        assertThat(rise("baton_mongodb_commands_seconds_count{collection='posts',command='find',outcome='ok'}", query))
                .isOne();
        assertThat(rise(
                        "baton_operations_seconds_count{name='(anonymous)',outcome='bad_request',type='invalid'}",
                        () -> app.as("ada", "query Mine { nothing }")))
                .isOne();
    }

    @Test
    void denialsAreCountedByTheirCause() {
        String user = "{ node(id: \"" + App.id("User", "ada") + "\") { ... on User { secret: email } } }";
        String draft = "{ node(id: \"" + Demo.BENS_DRAFT + "\") { id } }";
        String feed = "{ posts { totalCount } }";
        assertThat(rise("baton_denials_total{on='User.email',reason='rule'}", () -> app.as("ben", user)))
                .isOne();
        assertThat(rise("baton_denials_total{on='Post',reason='hidden'}", () -> app.as("ada", draft)))
                .isOne();
        assertThat(rise(
                        "baton_denials_total{on='Post',reason='scope'}",
                        () -> app.send(app.token("{'sub': 'ada', 'scope': ''}"), feed)))
                .isOne();
        assertThat(rise("baton_denials_total{on='',reason='no_token'}", () -> app.as(null, feed)))
                .isOne();
        double bad = value("baton_denials_total{on='',reason='bad_token'}");
        app.send("nonsense", feed);
        await().until(() -> value("baton_denials_total{on='',reason='bad_token'}") == bad + 1);
    }

    @Test
    void aBodyThatIsTooLargeCountsAsARefusal() {
        String body = App.body("{ __typename }", "unused", "x".repeat(1_100_000));
        assertThat(rise("baton_refusals_total{reason='too_large'}", () -> app.post("/graphql", body)))
                .isOne();
    }

    @Test
    void subscriptionsAndTheirEventsAreCounted() {
        await().until(() -> value("baton_connections ") == 0);
        String query = "subscription { postDeleted }";
        try (Socket ben = Socket.of(app, "ben").subscribe(query).subscribe(query)) {
            assertThat(List.of(value("baton_connections "), value("baton_subscriptions ")))
                    .containsExactly(1.0, 2.0);
            assertThat(rise("baton_subscription_events_total", () -> {
                        app.mutate("ben", "deletePost", "id: '" + Demo.BENS_DRAFT + "'", "deletedId");
                        ben.data();
                        ben.data();
                    }))
                    .isEqualTo(2);
        }
        await().until(() -> value("baton_subscriptions ") == 0);
    }

    @Test
    void clientsCannotMakeMoreLabelsThanTheSetting() {
        Meters meters = new Meters(new ObservabilitySettings(true, "", 2, Duration.ZERO, false));
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        meters.bindTo(registry);
        meters.operation("query", "Denied", "unauthenticated", 1);
        meters.operation("query", "L".repeat(101), "ok", 1);
        IntStream.range(0, 500).forEach(n -> meters.operation("query", "Q" + n, "ok", 1));
        assertThat(registry.get("baton.operations").timers())
                .extracting(timer -> timer.getId().getTag("name"))
                .containsOnly("Q0", "Q1", "(other)");
    }

    @Test
    void noTracerIsStartedUntilASettingAsks() {
        assertThatThrownBy(() -> app.bean(io.micrometer.tracing.Tracer.class))
                .isInstanceOf(org.springframework.beans.factory.NoSuchBeanDefinitionException.class);
    }
}
