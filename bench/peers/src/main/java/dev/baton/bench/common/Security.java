package dev.baton.bench.common;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.Resource;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.converter.RsaKeyConverters;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.web.SecurityFilterChain;

/** Demands an RS256 bearer token with the right issuer and audience, and an expiry that has not passed. */
@Configuration(proxyBeanMethods = false)
public class Security {
    private static final String JWT = "${spring.security.oauth2.resourceserver.jwt.";
    private static final int MOST_CACHED = 10_000;

    @Bean
    SecurityFilterChain chain(HttpSecurity http) {
        return http.csrf(csrf -> csrf.disable())
                .logout(logout -> logout.disable())
                .requestCache(cache -> cache.disable())
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .authorizeHttpRequests(
                        requests -> requests.dispatcherTypeMatchers(DispatcherType.ASYNC, DispatcherType.ERROR)
                                .permitAll()
                                .anyRequest()
                                .authenticated())
                .oauth2ResourceServer(server -> server.jwt(jwt -> jwt.jwtAuthenticationConverter(
                        token -> UsernamePasswordAuthenticationToken.authenticated(Caller.of(token), null, List.of()))))
                .build();
    }

    @Bean
    JwtDecoder decoder(
            @Value(JWT + "public-key-location}") Resource key,
            @Value(JWT + "issuer-uri}") String issuer,
            @Value(JWT + "audiences}") String audience,
            @Value("${peers.cache-tokens}") boolean cached)
            throws IOException {
        NimbusJwtDecoder verifier;
        try (InputStream pem = key.getInputStream()) {
            verifier = NimbusJwtDecoder.withPublicKey(
                            Objects.requireNonNull(RsaKeyConverters.x509().convert(pem)))
                    .build();
        }
        verifier.setJwtValidator(JwtValidators.createDefaultWithValidators(
                new JwtIssuerValidator(issuer), new JwtAudienceValidator(audience)));
        if (!cached) {
            return token -> unexpired(verifier.decode(token));
        }
        Cache<String, Jwt> verified =
                Caffeine.newBuilder().maximumSize(MOST_CACHED).build();
        return token -> unexpired(verified.get(token, verifier::decode));
    }

    private static Jwt unexpired(Jwt token) {
        Instant expiry = token.getExpiresAt();
        if (expiry == null || !Instant.now().isBefore(expiry)) {
            throw new BadJwtException("The token has expired, or has no expiry");
        }
        return token;
    }
}
