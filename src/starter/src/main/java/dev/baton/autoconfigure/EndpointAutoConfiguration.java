package dev.baton.autoconfigure;

import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.Limits;
import dev.baton.internal.limit.OverloadSettings;
import dev.baton.internal.limit.SizeLimits;
import dev.baton.internal.limit.SlowClientSettings;
import dev.baton.internal.limit.SubscriptionLimits;
import dev.baton.internal.limit.http.AdmissionFilter;
import dev.baton.internal.limit.http.Refusals;
import dev.baton.internal.limit.http.RequestBodyFilter;
import dev.baton.internal.limit.http.Spool;
import dev.baton.internal.observe.Meters;
import dev.baton.internal.observe.Observer;
import dev.baton.internal.security.CookieSettings;
import dev.baton.internal.security.EndpointSecurity;
import dev.baton.internal.security.TokenAuthenticator;
import dev.baton.internal.security.TokenCookie;
import dev.baton.internal.security.token.ResourceMetadata;
import dev.baton.internal.security.token.TokenSettings;
import dev.baton.internal.transport.OperationExecutor;
import dev.baton.internal.transport.PersistedQueries;
import dev.baton.internal.transport.http.EndpointRoutes;
import dev.baton.internal.transport.http.HttpTransport;
import dev.baton.internal.transport.stream.MessageAssembler;
import dev.baton.internal.transport.stream.OpenConnections;
import dev.baton.internal.transport.stream.SocketUpgrader;
import java.util.List;
import java.util.Optional;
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
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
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
    SlowClientSettings.class,
    GraphQlCorsProperties.class
})
public final class EndpointAutoConfiguration {
    private final String path;
    private final @Nullable String socketPath;
    private final Environment environment;
    private final @Nullable CorsConfiguration cors;

    EndpointAutoConfiguration(Environment environment, GraphQlCorsProperties settings) {
        this.path = path(environment);
        String socket = environment.getProperty("spring.graphql.websocket.path", "");
        this.socketPath = socket.isBlank() ? null : socket.startsWith("/") ? socket : "/" + socket;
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
    TokenAuthenticator batonSignIn(
            Issuers issuers, TokenSettings settings, ObjectProvider<JwtAuthenticationConverter> converters) {
        return new TokenAuthenticator(issuers.tokens(), converters.getIfAvailable(() -> {
            JwtAuthenticationConverter converter = new JwtAuthenticationConverter();
            Optional.ofNullable(settings.subjectClaim()).ifPresent(converter::setPrincipalClaimName);
            return converter;
        }));
    }

    @Bean
    EndpointSecurity batonEndpointSecurity(TokenAuthenticator authenticator) {
        return new EndpointSecurity(authenticator, ResourceMetadata.challenge(path), cors);
    }

    @Bean
    Refusals batonRefusals(Errors errors, Meters meters) {
        return new Refusals(errors, meters);
    }

    @Bean
    Spool.Space batonSpools(SlowClientSettings settings) {
        return new Spool.Space(settings);
    }

    @Bean
    TokenCookie batonCookie(CookieSettings settings, Issuers issuers) {
        return new TokenCookie(settings, issuers.tokens(), prefix(environment) + path);
    }

    @Bean
    @org.springframework.core.annotation.Order(0)
    SecurityFilterChain batonEndpoint(
            EndpointSecurity security,
            TokenCookie cookie,
            Admission admission,
            Limits limits,
            Spool.Space spools,
            Refusals refusals) {
        RequestMatcher http = matcher(path);
        RequestMatcher socket = socketPath == null ? request -> false : matcher(socketPath);
        return security.chain(
                request -> http.matches(request) || (SocketUpgrader.isHandshake(request) && socket.matches(request)),
                List.of(
                        new RequestBodyFilter(spools, limits.requestSize().toBytes(), refusals),
                        new AdmissionFilter(admission, refusals)),
                cookie);
    }

    /** The cookie itself does not count here, so that a bad one can be replaced. */
    @Bean
    @org.springframework.core.annotation.Order(0)
    @ConditionalOnBooleanProperty("baton.cookie.enabled")
    SecurityFilterChain batonSession(EndpointSecurity security) {
        return security.chain(matcher(path + "/session"), List.of(), null);
    }

    private RequestMatcher matcher(String route) {
        return PathPatternRequestMatcher.pathPattern(servletPath(environment) + route);
    }

    @Bean
    PersistedQueries batonPersistedQueries(BatonProperties settings, Errors errors) {
        return new PersistedQueries(
                settings.persistedQueries().location(),
                settings.persistedQueries().trustedOnly(),
                errors);
    }

    @Bean
    OperationExecutor batonHttpEngine(
            WebGraphQlHandler handler,
            PersistedQueries documents,
            Errors errors,
            JsonMapper json,
            SizeLimits sizes,
            Observer observer) {
        return new OperationExecutor(handler, documents, errors, json, sizes, observer);
    }

    @Bean
    OpenConnections batonOpenConnections(
            OperationExecutor executor, TokenAuthenticator authenticator, SubscriptionLimits limits) {
        return new OpenConnections(executor, authenticator, limits);
    }

    /** Ahead of Spring's own route for the path. */
    @Bean
    @org.springframework.core.annotation.Order(-1)
    RouterFunction<ServerResponse> batonGraphql(
            OperationExecutor executor,
            OpenConnections connections,
            TokenAuthenticator authenticator,
            TokenCookie cookie,
            Admission admission,
            Limits limits,
            Spool.Space spools,
            Refusals refusals,
            GraphQlProperties spring) {
        SocketUpgrader sockets = new SocketUpgrader(
                connections,
                authenticator,
                admission,
                spring.getWebsocket().getConnectionInitTimeout(),
                new MessageAssembler.Budget((int) limits.requestSize().toBytes()));

        return new EndpointRoutes(new HttpTransport(executor, connections, cookie, spools), sockets, refusals)
                .of(path, socketPath, spring.getHttp().getMethods())
                .and(cookie.route(path + "/session"));
    }

    @Bean
    Admission batonAdmission(OverloadSettings settings) {
        return new Admission(settings);
    }
}
