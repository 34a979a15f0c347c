package dev.baton.autoconfigure;

import dev.baton.dev.EmbeddedDatabase;
import dev.baton.error.SetupException;
import dev.baton.graphql.GeneratedApi;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.interfaces.RSAPublicKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.OAuth2ResourceServerAutoConfiguration;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.OAuth2ResourceServerProperties;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.security.converter.RsaKeyConverters;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** Token validation, on top of Spring Boot's resource-server settings. */
@AutoConfiguration(before = OAuth2ResourceServerAutoConfiguration.class)
@ConditionalOnBean(GeneratedApi.class)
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

    /** With both settings, Spring Boot would ignore the key and ask the issuer for its own. */
    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnProperty(
            prefix = Issuers.PREFIX,
            name = {"public-key-location", "issuer-uri"})
    JwtDecoder batonKeyAndIssuerDecoder(OAuth2ResourceServerProperties settings, List<OAuth2TokenValidator<Jwt>> others)
            throws IOException {
        OAuth2ResourceServerProperties.Jwt jwt = settings.getJwt();
        RSAPublicKey key = RsaKeyConverters.x509()
                .convert(new ByteArrayInputStream(jwt.readPublicKey().getBytes(StandardCharsets.UTF_8)));
        NimbusJwtDecoder decoder = NimbusJwtDecoder.withPublicKey(Objects.requireNonNull(key))
                .signatureAlgorithm(
                        SignatureAlgorithm.valueOf(jwt.getJwsAlgorithms().get(0)))
                .build();
        List<OAuth2TokenValidator<Jwt>> validators = new ArrayList<>(others);
        validators.add(new JwtIssuerValidator(Objects.requireNonNull(jwt.getIssuerUri())));
        if (!jwt.getAudiences().isEmpty()) {
            validators.add(new JwtClaimValidator<@Nullable List<String>>(
                    "aud", named -> named != null && !Collections.disjoint(named, jwt.getAudiences())));
        }
        decoder.setJwtValidator(JwtValidators.createDefaultWithValidators(validators));
        return decoder;
    }

    @Bean
    Issuers batonIssuers(
            GeneratedApi api,
            ObjectProvider<JwtDecoder> decoders,
            ObjectProvider<EmbeddedDatabase> embedded,
            OAuth2ResourceServerProperties resourceServer,
            BatonProperties settings) {
        JwtDecoder configured = decoders.getIfAvailable();
        if (configured != null && resourceServer.getJwt().getAudiences().isEmpty()) {
            log.warn(
                    "{}.audiences is not set, so a token that the issuer made for any other API is accepted",
                    Issuers.PREFIX);
        }
        return Issuers.choose(api.model(), configured, embedded.getIfAvailable() != null, settings);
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
}
