package dev.baton.autoconfigure;

import com.mongodb.client.MongoClient;
import dev.baton.data.Contexts;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.observe.ObservabilitySettings;
import dev.baton.internal.security.CallerResolver;
import dev.baton.internal.security.TokenAuthenticator;
import dev.baton.internal.security.token.ClaimNames;
import dev.baton.internal.security.token.ResourceMetadata;
import dev.baton.internal.store.Store;
import dev.baton.internal.transport.http.ControllerErrors;
import dev.baton.internal.transport.http.Graphiql;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.actuate.endpoint.web.WebServerNamespace;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;

/** Baton's routes, and who may reach them. */
@AutoConfiguration(
        beforeName = {
            "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.actuate.web.servlet.ManagementWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.server.resource.autoconfigure.web.OAuth2ResourceServerWebSecurityAutoConfiguration"
        })
@ConditionalOnBean(GeneratedApi.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class WebAutoConfiguration {
    private static final Logger log = LoggerFactory.getLogger(WebAutoConfiguration.class);

    private final String endpoint;

    WebAutoConfiguration(Environment environment) {
        endpoint = EndpointAutoConfiguration.path(environment);
    }

    /** Every route that is not Baton's needs a token, unless the application has security of its own. */
    @Bean
    @ConditionalOnMissingBean
    SecurityFilterChain batonOtherRoutes(
            HttpSecurity http,
            TokenAuthenticator authenticator,
            ResourceMetadata metadata,
            ObservabilitySettings settings,
            ClaimNames names) {
        String scope = settings.metricsScope();
        return withTokens(http, authenticator, metadata)
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers(EndpointRequest.to("prometheus", "metrics"))
                        .access((signedIn, request) -> new AuthorizationDecision(
                                signedIn.get() instanceof AbstractOAuth2TokenAuthenticationToken<?> token
                                        && (scope.isEmpty()
                                                || names.caller(token.getTokenAttributes())
                                                        .hasScope(scope))))
                        .anyRequest()
                        .authenticated())
                .build();
    }

    @Bean
    @org.springframework.core.annotation.Order(1)
    SecurityFilterChain batonOpenRoutes(
            HttpSecurity http, TokenAuthenticator authenticator, ResourceMetadata metadata) {
        return withTokens(http, authenticator, metadata)
                .securityMatchers(
                        open -> open.requestMatchers("/graphiql/**", "/dev/token", ResourceMetadata.PATH + endpoint)
                                .requestMatchers(
                                        EndpointRequest.to("health"),
                                        EndpointRequest.toAdditionalPaths(WebServerNamespace.SERVER, "health")))
                .authorizeHttpRequests(routes -> routes.anyRequest().permitAll())
                .build();
    }

    /** A team would otherwise expect its own chain to guard the endpoint. */
    @Bean
    SmartInitializingSingleton batonSecurityNotice(BeanFactory beans) {
        return () -> {
            if (!beans.containsBean("batonOtherRoutes")) {
                log.info(
                        "Your SecurityFilterChain does not run for {}, GraphiQL or health, unless it is ordered before"
                                + " Baton's. The schema's rules guard the API.",
                        endpoint);
            }
        };
    }

    @Bean
    CallerResolver batonCallers(Contexts contexts, ClaimNames names) {
        return new CallerResolver(contexts, names);
    }

    @Bean
    ControllerErrors batonControllerErrors(Errors errors) {
        return new ControllerErrors(errors);
    }

    @Bean
    WebMvcConfigurer batonContextParameters(CallerResolver callers) {
        return new WebMvcConfigurer() {
            @Override
            public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
                resolvers.add(callers);
            }
        };
    }

    @Bean
    RouterFunction<ServerResponse> batonPages(Issuers issuers, BatonProperties settings) throws IOException {
        DevTools.Issuer dev = issuers.dev();
        RouterFunction<ServerResponse> routes = dev == null ? request -> Optional.empty() : dev.tokenRoute();
        if (!settings.graphiql()) {
            return routes;
        }
        List<DevTools.TokenRequest> users =
                dev == null ? List.of() : settings.demo().usersOrOne();
        return routes.and(Graphiql.routes(
                Map.of("endpoint", endpoint, "query", settings.demo().query(), "users", users)));
    }

    @Bean
    StartupBanner batonStartupBanner(
            Issuers issuers,
            BatonProperties settings,
            Store store,
            MongoDatabaseFactory databases,
            ObjectProvider<MongoClient> clients) {
        return new StartupBanner(
                issuers.dev(),
                settings,
                endpoint,
                StartupBanner.describe(store, databases.getMongoDatabase().getName(), clients.getIfUnique(), settings));
    }

    /** A bearer token is not sent by a browser on its own, so there is no session and no CSRF token. */
    private static HttpSecurity withTokens(
            HttpSecurity http, TokenAuthenticator authenticator, ResourceMetadata metadata) {
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .oauth2ResourceServer(
                        server -> server.authenticationManagerResolver(request -> authenticator.forHeaders())
                                .dPoP(Customizer.withDefaults())
                                .protectedResourceMetadata(
                                        resource -> resource.protectedResourceMetadataCustomizer(metadata::describe)));
    }
}
