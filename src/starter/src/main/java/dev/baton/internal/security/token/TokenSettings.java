package dev.baton.internal.security.token;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What Spring Boot's resource-server settings cannot say of an issuer's tokens.
 *
 * @param rolesClaims Claims that hold roles, each a name or a path with dots. The caller has the roles of them all.
 * @param scopesClaim Claim that holds scopes, in place of scope or scp.
 * @param subjectClaim Claim that says who the caller is, in place of sub: a name or a path with dots.
 * @param audienceClaim Claim that must hold one of the audiences.
 * @param hmacSecret Key shared with the issuer, for HS256, HS384 and HS512: text, or bytes after "base64:".
 * @param introspectionTrust Longest time for which the issuer's answer about an opaque token counts.
 */
@ConfigurationProperties("baton.tokens")
public record TokenSettings(
        @DefaultValue("roles") List<String> rolesClaims,
        @Nullable String scopesClaim,
        @Nullable String subjectClaim,
        @DefaultValue("aud") String audienceClaim,
        @Nullable String hmacSecret,
        @DefaultValue("1m") Duration introspectionTrust) {
    public TokenSettings {
        if (subjectClaim != null && subjectClaim.isBlank()) {
            throw new IllegalArgumentException("baton.tokens.subject-claim must name a claim. Remove it to use sub");
        }
        if (introspectionTrust.compareTo(Duration.ofSeconds(1)) < 0) {
            throw new IllegalArgumentException("baton.tokens.introspection-trust must be at least 1s");
        }
    }

    /** Without the secret. */
    @Override
    public String toString() {
        return "TokenSettings";
    }
}
