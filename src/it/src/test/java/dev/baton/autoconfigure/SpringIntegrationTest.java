package dev.baton.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import com.netflix.graphql.dgs.DgsQueryExecutor;
import dev.baton.data.Contexts;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Socket;
import example.depot.DepotApplication;
import example.depot.generated.SubscriptionInspected;
import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.execution.DataFetcherExceptionHandler;
import graphql.execution.DataFetcherExceptionHandlerResult;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.security.web.SecurityFilterChain;

/** What a team that knows Spring and DGS expects to work. */
class SpringIntegrationTest {
    static class Resolving {
        @Bean
        DataFetcherExceptionResolver states() {
            return DataFetcherExceptionResolver.forSingleError((failure, environment) -> {
                GraphQLError error = GraphqlErrorBuilder.newError(environment)
                        .message("Resolved")
                        .build();
                return failure instanceof IllegalStateException ? error : null;
            });
        }
    }

    static class HandlingAndGuarding {
        @Bean
        DataFetcherExceptionHandler handler() {
            return failed -> CompletableFuture.completedFuture(DataFetcherExceptionHandlerResult.newResult()
                    .error(GraphqlErrorBuilder.newError().message("Handled").build())
                    .build());
        }

        @Bean
        SecurityFilterChain closed(HttpSecurity http) {
            return http.authorizeHttpRequests(routes -> routes.anyRequest().denyAll())
                    .build();
        }
    }

    private static App withDepot() {
        App app = App.empty(DepotApplication.class, Database.REAL);
        app.insert("operators", "{_id: 'ann'}");
        app.insert("depots", "{_id: 1, code: 'anns', managerId: 'ann'}");
        return app;
    }

    @Test
    void anExceptionResolverComesBeforeTheErrorTableInQueries() {
        try (App app = new App(List.of(DepotApplication.class, Resolving.class), Database.REAL.settings())) {
            assertThat(app.as("ann", "{ fail }").http().body()).contains("Resolved");
            assertThat(app.as(null, "{ depots { totalCount } }").problem()).startsWith("UNAUTHENTICATED");
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aHandlerAndASecurityChainOfItsOwnLeaveBatonsInPlace(CapturedOutput output) {
        List<String> settings = Stream.concat(
                        Database.REAL.settings().stream(), Stream.of("logging.level.dev.baton.autoconfigure=info"))
                .toList();
        try (App app = new App(List.of(DepotApplication.class, HandlingAndGuarding.class), settings)) {
            assertThat(app.as("ann", "{ fail }").http().body()).contains("Handled");
            assertThat(app.as(null, "{ depots { totalCount } }").problem()).startsWith("UNAUTHENTICATED");
            assertThat(app.get("/actuator/metrics").status()).isEqualTo(403);
            assertThat(output).contains("Your SecurityFilterChain does not run for /graphql");
        }
    }

    /** The batched field and the DGS one check the context, as does each alarm's {@code allows}. */
    @Test
    void theFieldsOfAnEventHaveTheSecurityContext() {
        App app = withDepot();
        try (Socket ann = Socket.of(app, "ann").subscribe("subscription { inspected { crateCount mutter } }")) {
            app.bean(SubscriptionInspected.Publisher.class)
                    .publish(app.bean(Contexts.class).system(), "all", 1L);
            assertThat(ann.data()).isEqualTo("{'inspected':{'crateCount':0,'mutter':'anns...'}}");
        }
    }

    @Test
    void theQueryExecutorRunsAsWhoeverIsSignedIn() {
        DgsQueryExecutor executor = withDepot().bean(DgsQueryExecutor.class);
        String query = "{ depots { nodes { code } } }";
        Jwt token =
                Jwt.withTokenValue("ann").header("alg", "RS256").subject("ann").build();
        SecurityContextHolder.getContext().setAuthentication(new JwtAuthenticationToken(token, List.of()));
        try {
            assertThat(executor.<List<String>>executeAndExtractJsonPath(query, "data.depots.nodes[*].code"))
                    .containsExactly("anns");
        } finally {
            SecurityContextHolder.clearContext();
        }
        assertThat(executor.execute(query).getErrors().get(0).getExtensions())
                .containsEntry("errorType", "UNAUTHENTICATED");
    }

    @Test
    void theEndpointKeepsItsOwnSecurityUnderAServletPath() {
        List<String> settings = Stream.concat(
                        Database.EMBEDDED.settings().stream(),
                        Stream.of("server.servlet.context-path=/app", "spring.mvc.servlet.path=/api"))
                .toList();
        try (App app = new App(List.of(DepotApplication.class), settings)) {
            Answer open = app.post("/app/api/graphql", App.body("{ __typename }"));
            assertThat(open.data()).isEqualTo("{'__typename':'Query'}");
            assertThat(app.post("/app/api/graphql", "x".repeat(1_100_000)).status())
                    .isEqualTo(413);
            assertThat(app.post("/app/api/dev/token", "{\"sub\": \"ann\"}").status())
                    .isEqualTo(200);
            assertThat(app.get("/app/api/actuator/health").status()).isEqualTo(200);
        }
    }
}
