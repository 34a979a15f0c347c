package dev.baton.internal.security.token;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.core.OAuth2Error;
import org.springframework.security.oauth2.core.OAuth2ErrorCodes;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;

/**
 * What a token's claims must say, however they were verified.
 *
 * @param others the application's validator beans
 */
public record ClaimValidators(
        @Nullable String issuer, List<String> audiences, String audienceClaim, List<OAuth2TokenValidator<Jwt>> others) {
    OAuth2TokenValidator<Jwt> ofSigned() {
        return with(issuer == null ? token -> OAuth2TokenValidatorResult.success() : new JwtIssuerValidator(issuer));
    }

    /** An introspection answer need not name its issuer: who was asked says it. */
    OAuth2TokenValidator<Jwt> ofIntrospected() {
        return with(token -> demand(
                issuer == null || !token.hasClaim("iss") || issuer.equals(token.getClaimAsString("iss")), "iss"));
    }

    /** The token, if the validator accepts it. */
    static <T extends Jwt> T require(OAuth2TokenValidator<Jwt> validator, T token) {
        Collection<OAuth2Error> errors = validator.validate(token).getErrors();
        if (!errors.isEmpty()) {
            OAuth2Error error = errors.iterator().next();
            throw new BadJwtException(Objects.requireNonNullElse(error.getDescription(), error.getErrorCode()));
        }
        return token;
    }

    private OAuth2TokenValidator<Jwt> with(OAuth2TokenValidator<Jwt> issuerCheck) {
        List<OAuth2TokenValidator<Jwt>> all = new ArrayList<>(List.of(issuerCheck, this::audience));
        all.addAll(others);
        return JwtValidators.createDefaultWithValidators(all);
    }

    private OAuth2TokenValidatorResult audience(Jwt token) {
        Object named = ClaimNames.find(token.getClaims(), audienceClaim);
        return demand(
                audiences.isEmpty()
                        || audiences.stream()
                                .anyMatch(ours ->
                                        named instanceof Collection<?> list ? list.contains(ours) : ours.equals(named)),
                audienceClaim);
    }

    private static OAuth2TokenValidatorResult demand(boolean holds, String claim) {
        return holds
                ? OAuth2TokenValidatorResult.success()
                : OAuth2TokenValidatorResult.failure(
                        new OAuth2Error(OAuth2ErrorCodes.INVALID_TOKEN, "The " + claim + " claim is not valid", null));
    }
}
