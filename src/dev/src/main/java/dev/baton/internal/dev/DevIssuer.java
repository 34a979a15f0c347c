package dev.baton.internal.dev;

import dev.baton.autoconfigure.DevTools;
import dev.baton.internal.model.Loading;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Storage;
import dev.baton.internal.security.token.ClaimNames;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtEncoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;

/** Signs real tokens for anyone who asks, with a key that lasts as long as the process. */
public final class DevIssuer implements DevTools.Issuer {
    private static final String ISSUER = "urn:baton:dev";
    private static final String AUDIENCE = "baton";
    private static final List<String> OWN_CLAIMS = List.of("iss", "aud", "sub", "iat", "exp", "nbf", "scope");

    private final String allScopes;
    private final ClaimNames names;
    private final JwtEncoder encoder;
    private final NimbusJwtDecoder decoder;

    public DevIssuer(Model model, ClaimNames names) {
        this.names = names;
        KeyPair keys = newKeys();
        allScopes = String.join(" ", scopes(model));
        encoder = NimbusJwtEncoder.withKeyPair((RSAPublicKey) keys.getPublic(), (RSAPrivateKey) keys.getPrivate())
                .build();
        decoder =
                NimbusJwtDecoder.withPublicKey((RSAPublicKey) keys.getPublic()).build();
        decoder.setJwtValidator(JwtValidators.createDefaultWithValidators(
                List.of(new JwtIssuerValidator(ISSUER), new JwtAudienceValidator(AUDIENCE))));
    }

    @Override
    public JwtDecoder decoder() {
        return decoder;
    }

    @Override
    public RouterFunction<ServerResponse> tokenRoute() {
        return DevTokenRoute.of(this);
    }

    @Override
    public String sign(DevTools.TokenRequest wanted) {
        String subject = wanted.sub();
        if (subject == null || subject.isBlank()) {
            throw new IllegalArgumentException("sub is required");
        }
        Instant now = Instant.now();
        Instant expiry = now.plusSeconds(Objects.requireNonNullElse(
                wanted.expiresIn(), (int) Duration.ofHours(12).toSeconds()));
        String scope = Objects.requireNonNullElse(wanted.scope(), allScopes);
        JwtClaimsSet.Builder claims = JwtClaimsSet.builder()
                .issuer(ISSUER)
                .audience(List.of(AUDIENCE))
                .subject(subject)
                .issuedAt(expiry.isAfter(now) ? now : expiry.minusSeconds(1))
                .expiresAt(expiry)
                .claim("scope", scope);
        Optional.ofNullable(wanted.name()).ifPresent(name -> claims.claim("name", name));
        Optional.ofNullable(wanted.email()).ifPresent(email -> claims.claim("email", email));
        Optional.ofNullable(wanted.roles()).ifPresent(roles -> claims.claim("roles", roles));
        names.claims(subject, scope, wanted.roles()).forEach(claims::claim);
        Optional.ofNullable(wanted.claims()).orElse(Map.of()).forEach((name, value) -> {
            if (OWN_CLAIMS.contains(name) || name.isBlank() || value == null) {
                throw new IllegalArgumentException("claims cannot hold null, or any of " + OWN_CLAIMS);
            }
            claims.claim(name, value);
        });
        return encoder.encode(JwtEncoderParameters.from(claims.build())).getTokenValue();
    }

    private static KeyPair newKeys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has RSA", impossible);
        }
    }

    private static Set<String> scopes(Model model) {
        Set<String> scopes = new TreeSet<>();
        for (ObjectType type : model.types().values()) {
            Storage storage = type.storage();
            if (storage != null) {
                scopes.addAll(storage.readScopes());
                scopes.addAll(storage.writeScopes());
            }
            Loading loading = type.loading();
            if (loading != null) {
                scopes.addAll(loading.scopes());
            }
            type.rules().forEach(rule -> collect(rule, scopes));
        }
        return scopes;
    }

    private static void collect(Rule rule, Set<String> scopes) {
        if (rule instanceof Rule.HasScope has) {
            scopes.add(has.scope());
        }
        rule.parts().forEach(part -> collect(part, scopes));
    }
}
