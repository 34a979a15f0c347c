package dev.baton.bench.common;

import java.util.List;
import java.util.Objects;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.Jwt;

/** The holder of a verified token. */
public record Caller(String id, List<String> scopes) {
    static Caller of(Jwt token) {
        String scope = Objects.requireNonNullElse(token.getClaimAsString("scope"), "");
        return new Caller(Objects.requireNonNull(token.getSubject()), List.of(scope.split(" ")));
    }

    public static Caller current() {
        Authentication authentication =
                Objects.requireNonNull(SecurityContextHolder.getContext().getAuthentication());
        return (Caller) Objects.requireNonNull(authentication.getPrincipal());
    }

    public void demand(String scope) {
        if (!scopes.contains(scope)) {
            throw new Refusal(Refusal.Kind.PERMISSION_DENIED, "This needs the scope " + scope);
        }
    }
}
