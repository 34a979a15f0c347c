package dev.baton.autoconfigure;

import dev.baton.data.Limits;
import dev.baton.graphql.Errors;
import dev.baton.graphql.GeneratedApi;
import dev.baton.http.CookieSettings;
import dev.baton.http.Endpoint;
import dev.baton.http.EndpointSecurity;
import dev.baton.http.Engine;
import dev.baton.http.Gate;
import dev.baton.http.Lines;
import dev.baton.http.PersistedQueries;
import dev.baton.http.SignIn;
import dev.baton.http.Sockets;
import dev.baton.http.SubscriptionLimits;
import dev.baton.http.TokenCookie;
import dev.baton.limit.Admission;
import dev.baton.limit.OverloadSettings;
import dev.baton.limit.SizeLimits;
import dev.baton.observe.Meters;
import dev.baton.observe.Observer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.graphql.autoconfigure.GraphQlCorsProperties;
import org.springframework.boot.graphql.autoconfigure.GraphQlProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.graphql.server.WebGraphQlHandler;
import org.springframework.http.HttpHeaders;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.json.JsonMapper;

/** The GraphQL endpoint: its transports, and how a request signs in to them. */
// After the other routes, whose default security would take these chains for the application's own.
@AutoConfiguration(after = WebAutoConfiguration.class)
@ConditionalOnBean(GeneratedApi.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@EnableConfigurationProperties({
    SubscriptionLimits.class,
    CookieSettings.class,
    OverloadSettings.class,
    GraphQlCorsProperties.class
})
public final class EndpointAutoConfiguration {
    private final String path;
    private final Environment environment;
    private final @Nullable CorsConfiguration cors;

    EndpointAutoConfiguration(Environment environment, GraphQlCorsProperties settings) {
        this.path = path(environment);
        this.environment = environment;
        this.cors = settings.toCorsConfiguration();
        if (cors != null) {
            if (settings.getAllowedMethods().isEmpty()) {
                cors.setAllowedMethods(List.of("GET", "POST", "DELETE"));
            }
            if (settings.getAllowedHeaders().isEmpty()) {
                cors.addAllowedHeader(CorsConfiguration.ALL);
            }
            cors.addExposedHeader(HttpHeaders.WWW_AUTHENTICATE);
            cors.addExposedHeader(HttpHeaders.RETRY_AFTER);
        }
    }

    static String path(Environment environment) {
        return environment.getProperty("spring.graphql.http.path", "/graphql");
    }

    /** What comes before each of Baton's routes in a URL. */
    public static String prefix(Environment environment) {
        return environment.getProperty("server.servlet.context-path", "") + servletPath(environment);
    }

    static String servletPath(Environment environment) {
        return environment.getProperty("spring.mvc.servlet.path", "").replaceFirst("/$", "");
    }

    @Bean
    SignIn batonSignIn(Issuers issuers, ObjectProvider<JwtAuthenticationConverter> converter) {
        return new SignIn(issuers.tokens(), converter.getIfAvailable(JwtAuthenticationConverter::new));
    }

    @Bean
    TokenCookie batonCookie(CookieSettings settings, Issuers issuers) {
        return new TokenCookie(settings, issuers.tokens(), prefix(environment) + path);
    }

    @Bean
    @org.springframework.core.annotation.Order(0)
    SecurityFilterChain batonEndpoint(
            SignIn signIn, TokenCookie cookie, Admission admission, Limits limits, Errors errors, Meters meters) {
        Gate gate = new Gate(admission, (int) limits.requestSize().toBytes(), errors, meters);
        return EndpointSecurity.chain(servletPath(environment) + path, signIn, cookie, cors, gate);
    }

    /** The cookie itself does not count here, so that a bad one can be replaced. */
    @Bean
    @org.springframework.core.annotation.Order(0)
    @ConditionalOnBooleanProperty("baton.cookie.enabled")
    SecurityFilterChain batonSession(SignIn signIn) {
        return EndpointSecurity.chain(servletPath(environment) + path + "/session", signIn, null, cors, null);
    }

    @Bean
    PersistedQueries batonPersistedQueries(BatonProperties settings, Errors errors) {
        return new PersistedQueries(
                settings.persistedQueries().location(),
                settings.persistedQueries().trustedOnly(),
                errors);
    }

    @Bean
    Engine batonHttpEngine(
            WebGraphQlHandler handler,
            PersistedQueries documents,
            Errors errors,
            JsonMapper json,
            SizeLimits sizes,
            Observer observer) {
        return new Engine(handler, documents, errors, json, sizes, observer);
    }

    @Bean
    Lines batonLines(Engine engine, SubscriptionLimits limits) {
        return new Lines(engine, limits);
    }

    /** Ahead of Spring's own route for the path. */
    @Bean
    @org.springframework.core.annotation.Order(-1)
    RouterFunction<ServerResponse> batonGraphql(
            Engine engine,
            Lines lines,
            SignIn signIn,
            TokenCookie cookie,
            Admission admission,
            Limits limits,
            GraphQlProperties spring) {
        Sockets sockets = new Sockets(
                lines,
                signIn,
                admission,
                (int) limits.requestSize().toBytes(),
                spring.getWebsocket().getConnectionInitTimeout(),
                new AtomicLong());
        return new Endpoint(engine, lines, cookie).route(path, sockets).and(cookie.route(path + "/session"));
    }

    @Bean
    Admission batonAdmission(OverloadSettings settings) {
        return new Admission(settings);
    }
}
