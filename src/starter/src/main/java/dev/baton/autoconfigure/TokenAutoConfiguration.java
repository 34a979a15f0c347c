package dev.baton.autoconfigure;

import dev.baton.internal.error.SetupException;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.security.token.ClaimNames;
import dev.baton.internal.security.token.ClaimValidators;
import dev.baton.internal.security.token.Introspection;
import dev.baton.internal.security.token.IssuerOutageFilter;
import dev.baton.internal.security.token.ResourceMetadata;
import dev.baton.internal.security.token.SignedTokens;
import dev.baton.internal.security.token.SigningKeySelector;
import dev.baton.internal.security.token.TokenSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.JwkSetUriJwtDecoderBuilderCustomizer;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.OAuth2ResourceServerAutoConfiguration;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.OAuth2ResourceServerProperties;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.SpringOpaqueTokenIntrospectorBuilderCustomizer;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.server.resource.introspection.OpaqueTokenIntrospector;
import org.springframework.security.oauth2.server.resource.introspection.RestClientOpaqueTokenIntrospector;
import org.springframework.util.StringUtils;
import org.springframework.web.client.RestClient;

/** Token validation, on top of Spring Boot's resource-server settings. */
@AutoConfiguration(before = OAuth2ResourceServerAutoConfiguration.class)
@ConditionalOnBean(GeneratedApi.class)
@EnableConfigurationProperties(TokenSettings.class)
public final class TokenAutoConfiguration {
    private static final Logger log = LoggerFactory.getLogger(TokenAutoConfiguration.class);

    /** Spring Security alone refuses the access-token type of RFC 9068. */
    @Bean
    @ConditionalOnMissingBean
    JwtTypeValidator batonTokenTypes() {
        JwtTypeValidator types = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
        types.setAllowEmpty(true);
        return types;
    }

    /** A team that customizes Spring Boot's decoder keeps that one. */
    @Bean
    @Conditional(KeysNamed.class)
    @ConditionalOnMissingBean({JwtDecoder.class, JwkSetUriJwtDecoderBuilderCustomizer.class})
    JwtDecoder batonSignedTokens(
            OAuth2ResourceServerProperties spring,
            TokenSettings settings,
            ClaimValidators expected,
            BatonProperties baton,
            Environment environment)
            throws IOException {
        OAuth2ResourceServerProperties.Jwt jwt = spring.getJwt();
        // Read again, as Spring Boot's default of RS256 cannot be told from a choice.
        List<String> algorithms = Binder.get(environment)
                .bind(Issuers.PREFIX + ".jws-algorithms", Bindable.listOf(String.class))
                .orElseGet(List::of);
        SigningKeySelector keys = new SigningKeySelector(
                expected.issuer(),
                given(jwt.getJwkSetUri()),
                jwt.getPublicKeyLocation() == null ? null : jwt.readPublicKey(),
                settings.hmacSecret(),
                algorithms);
        return new SignedTokens(keys, expected, baton.optimize());
    }

    /** Spring Boot's own would wait for the issuer without end. */
    @Bean
    @ConditionalOnProperty(Issuers.OPAQUE_PREFIX + ".introspection-uri")
    @ConditionalOnMissingBean({OpaqueTokenIntrospector.class, SpringOpaqueTokenIntrospectorBuilderCustomizer.class})
    OpaqueTokenIntrospector batonIntrospector(OAuth2ResourceServerProperties spring) {
        OAuth2ResourceServerProperties.Opaquetoken opaque = spring.getOpaquetoken();
        String id = opaque.getClientId();
        String secret = opaque.getClientSecret();
        if (id == null || secret == null) {
            throw new SetupException(
                    "introspection-uri is set, but not the credentials to ask there with.",
                    "Set " + Issuers.OPAQUE_PREFIX + ".client-id and client-secret.");
        }
        SimpleClientHttpRequestFactory requests = new SimpleClientHttpRequestFactory();
        requests.setConnectTimeout(Duration.ofSeconds(2));
        requests.setReadTimeout(Duration.ofSeconds(3));
        RestClient client = RestClient.builder()
                .requestFactory(requests)
                .defaultHeaders(headers -> headers.setBasicAuth(
                        URLEncoder.encode(id, StandardCharsets.UTF_8),
                        URLEncoder.encode(secret, StandardCharsets.UTF_8)))
                .build();
        return new RestClientOpaqueTokenIntrospector(Objects.requireNonNull(opaque.getIntrospectionUri()), client);
    }

    @Bean
    ClaimValidators batonTokenExpectations(
            OAuth2ResourceServerProperties spring, TokenSettings settings, List<OAuth2TokenValidator<Jwt>> others) {
        OAuth2ResourceServerProperties.Jwt jwt = spring.getJwt();
        return new ClaimValidators(given(jwt.getIssuerUri()), jwt.getAudiences(), settings.audienceClaim(), others);
    }

    @Bean
    ResourceMetadata batonResourceMetadata(ClaimValidators expected, ServerProperties server) {
        Ssl ssl = server.getSsl();
        boolean certificates = ssl != null
                && ssl.isEnabled()
                && (ssl.getClientAuth() == Ssl.ClientAuth.WANT || ssl.getClientAuth() == Ssl.ClientAuth.NEED);
        return new ResourceMetadata(expected.issuer(), certificates);
    }

    @Bean
    ClaimNames batonClaimNames(TokenSettings settings) {
        return new ClaimNames(settings);
    }

    @Bean
    Issuers batonIssuers(
            GeneratedApi api,
            ObjectProvider<JwtDecoder> decoders,
            ObjectProvider<OpaqueTokenIntrospector> introspectors,
            ObjectProvider<DevTools.Database> embedded,
            ClaimValidators expected,
            TokenSettings tokens,
            BatonProperties settings,
            ResourceLoader application) {
        OpaqueTokenIntrospector introspector = introspectors.getIfAvailable();
        JwtDecoder configured = Issuers.either(
                decoders.getIfAvailable(),
                introspector == null
                        ? null
                        : new Introspection(introspector, expected, tokens.introspectionTrust(), settings.optimize()));
        if (configured != null && expected.audiences().isEmpty()) {
            log.warn(
                    "{}.audiences is not set, so a token that the issuer made for any other API is accepted",
                    Issuers.PREFIX);
        }
        return Issuers.choose(
                () -> DevTools.find(application)
                        .orElseThrow(() -> new SetupException(
                                "baton.dev-issuer is true, but the development issuer is not on the class path.",
                                "Add the dependency dev.baton:baton-dev, or remove baton.dev-issuer and set "
                                        + Issuers.PREFIX + ".issuer-uri."))
                        .newIssuer(api.model(), new ClaimNames(tokens)),
                configured,
                embedded.getIfAvailable() != null,
                settings);
    }

    /** Just outside Spring Security's filters. */
    @Bean
    FilterRegistrationBean<IssuerOutageFilter> batonIssuerOutages(Environment environment) {
        FilterRegistrationBean<IssuerOutageFilter> filter = new FilterRegistrationBean<>(new IssuerOutageFilter());
        filter.setOrder(environment.getProperty("spring.security.filter.order", Integer.class, -100) - 1);
        return filter;
    }

    /** Anyone who can reach the development issuer can be anyone. */
    @Bean
    WebServerFactoryCustomizer<ConfigurableWebServerFactory> batonLoopback(Issuers issuers, ServerProperties server) {
        return factory -> {
            InetAddress address = server.getAddress();
            if (issuers.dev() != null && address != null && !address.isLoopbackAddress()) {
                throw new SetupException(
                        "server.address is " + address.getHostAddress()
                                + ", but the development issuer signs tokens for anyone.",
                        "Remove server.address, or configure a real issuer and leave baton.dev-issuer off.");
            }
            if (issuers.dev() != null && address == null) {
                factory.setAddress(InetAddress.getLoopbackAddress());
            }
        };
    }

    private static @Nullable String given(@Nullable String setting) {
        return StringUtils.hasText(setting) ? setting : null;
    }

    static final class KeysNamed implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Stream.of(
                            Issuers.PREFIX + ".issuer-uri",
                            Issuers.PREFIX + ".jwk-set-uri",
                            Issuers.PREFIX + ".public-key-location",
                            "baton.tokens.hmac-secret")
                    .anyMatch(name -> given(context.getEnvironment().getProperty(name)) != null);
        }
    }
}
