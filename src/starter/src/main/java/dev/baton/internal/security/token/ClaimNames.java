package dev.baton.internal.security.token;

import dev.baton.access.Caller;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where an issuer puts the subject, the roles and the scopes. */
public final class ClaimNames {
    private final List<String> roles;
    private final @Nullable String scopes;
    private final @Nullable String subject;

    public ClaimNames(TokenSettings settings) {
        this.roles = List.copyOf(settings.rolesClaims());
        this.scopes = settings.scopesClaim();
        this.subject = settings.subjectClaim();
    }

    /** The bearer of a verified token. */
    public Caller caller(Map<String, Object> claims) {
        Caller usual = Caller.of(claims);
        Set<String> held = new HashSet<>();
        roles.forEach(name -> held.addAll(Caller.words(find(claims, name))));
        return new Caller(
                true,
                usual.claims(),
                scopes == null ? usual.scopes() : Caller.words(find(claims, scopes)),
                Set.copyOf(held),
                subject == null ? usual.subject() : identifier(find(claims, subject)));
    }

    /** A token without the claim has no subject. Its {@code sub} must not stand in, as it could equal another user's id. */
    private static @Nullable String identifier(@Nullable Object claim) {
        if (claim instanceof String text) {
            return text.isEmpty() ? null : text;
        }
        return claim instanceof Long || claim instanceof Integer ? claim.toString() : null;
    }

    /** The claims in which {@link #caller} finds this subject, this scope text and these roles. */
    public Map<String, Object> claims(String user, String scope, @Nullable Collection<String> held) {
        Map<String, Object> claims = new HashMap<>();
        if (subject != null) {
            claims.put(subject, user);
        }
        if (scopes != null) {
            claims.put(scopes, scope);
        }
        if (held != null && !roles.isEmpty()) {
            claims.put(roles.get(0), held);
        }
        return claims;
    }

    /** A name may hold dots itself, as a URL or a client's id does, so the longest name that is there comes first. */
    static @Nullable Object find(Map<?, ?> claims, String path) {
        Object whole = claims.get(path);
        for (int dot = path.lastIndexOf('.'); whole == null && dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
            if (claims.get(path.substring(0, dot)) instanceof Map<?, ?> inner) {
                whole = find(inner, path.substring(dot + 1));
            }
        }
        return whole;
    }
}
