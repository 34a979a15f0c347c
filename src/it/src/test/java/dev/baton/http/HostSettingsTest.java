package dev.baton.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.autoconfigure.TransportGuardAutoConfiguration;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Transport;
import example.depot.DepotApplication;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Settings of Jackson, Spring and DGS that an application brings with it. */
class HostSettingsTest {
    private static App app;

    static class HostBeans {
        @Bean
        StrictHttpFirewall allowsQuery() {
            StrictHttpFirewall firewall = new StrictHttpFirewall();
            firewall.setUnsafeAllowAnyHttpMethod(true);
            return firewall;
        }

        @Bean
        JacksonModule numbersAsText() {
            return new SimpleModule()
                    .addSerializer(Integer.class, ToStringSerializer.instance)
                    .addSerializer(Long.class, ToStringSerializer.instance);
        }
    }

    @BeforeAll
    static void start() {
        List<String> settings = new ArrayList<>(Database.EMBEDDED.settings());
        settings.addAll(List.of(
                "spring.jackson.default-property-inclusion=non_empty",
                "spring.jackson.property-naming-strategy=UPPER_CAMEL_CASE",
                "spring.jackson.serialization.wrap-root-value=true",
                "spring.jackson.serialization.indent-output=true",
                "spring.jackson.serialization.order-map-entries-by-keys=true",
                "spring.jackson.serialization.write-single-elem-arrays-unwrapped=true",
                "spring.jackson.deserialization.use-java-array-for-json-array=true",
                "spring.jackson.deserialization.unwrap-root-value=true",
                "spring.graphql.http.methods=POST,QUERY",
                "baton.limits.variable-values=20"));
        app = new App(List.of(DepotApplication.class, HostBeans.class), settings);
        app.insert("operators", "{_id: 'ada', level: 3}");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @EnumSource(Transport.class)
    void noJacksonSettingChangesTheJson(Transport transport) {
        String query =
                "query($ids: [ID!]!) { me { name level appraised { nodes { id } } } nodes(ids: $ids) { __typename } }";
        assertThat(transport.send(app, "ada", query, "ids", List.of(App.id("Operator", "ada"))))
                .contains("'me':{'name':null,'level':3,'appraised':{'nodes':[]}},'nodes':[{'__typename':'Operator'}]");
    }

    @Test
    void norThatOfGraphiql() {
        assertThat(JsonMapper.shared()
                        .readTree(app.get("/graphiql/settings").http().body())
                        .at("/users/0/sub")
                        .asString())
                .isEqualTo("ada");
    }

    private static Answer send(String method, String type, String body) {
        return app.call(
                "/graphql",
                request -> request.method(method, HttpRequest.BodyPublishers.ofString(body)),
                "Content-Type",
                type);
    }

    @Test
    void aMethodThatSpringIsToldToAllowPassesBatonsLimits() {
        assertThat(send("QUERY", "application/json", App.body("{ __typename }")).value("__typename"))
                .isEqualTo("Query");
        assertThat(send("QUERY", "application/json", App.body("{ __typename }", "many", Collections.nCopies(30, 1)))
                        .problem())
                .contains("at most 20 values");
        assertThat(send("QUERY", "application/json", App.body("mutation { __typename }"))
                        .status())
                .isEqualTo(405);
    }

    @ParameterizedTest
    @CsvSource({
        "PUT,application/json,405",
        "POST,application/*,415",
        "POST,*/*,415",
        "POST,application/x-www-form-urlencoded,415",
        "POST,multipart/form-data,400"
    })
    void anyOtherRequestIsRefusedByBaton(String method, String type, int status) {
        Answer answer = send(method, type, App.body("{ __typename }"));
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.problem()).startsWith("BAD_REQUEST");
    }

    @Test
    void aFormThatSpringWouldReadWithoutEndIsBounded() {
        assertThat(app.call(
                                "/anywhere",
                                request -> request.PUT(HttpRequest.BodyPublishers.ofString("a=" + "b".repeat(2 << 20))),
                                "Content-Type",
                                "application/x-www-form-urlencoded")
                        .status())
                .isEqualTo(413);
    }

    @Test
    void aTransportThatBatonCannotGuardStopsTheStart() {
        AutoConfigurations guard = AutoConfigurations.of(TransportGuardAutoConfiguration.class);
        new ApplicationContextRunner()
                .withBean(GeneratedApi.class, () -> app.bean(GeneratedApi.class))
                .withBean("graphQlRSocketController", Object.class, Object::new)
                .withConfiguration(guard)
                .run(context ->
                        assertThat(context).getFailure().hasMessageContaining("spring.graphql.rsocket.mapping"));
        new ReactiveWebApplicationContextRunner()
                .withBean(GeneratedApi.class, () -> app.bean(GeneratedApi.class))
                .withConfiguration(guard)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("A reactive web application"));
    }
}
